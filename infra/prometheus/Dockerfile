# The settings are copied and not mounted, since a clone's files may be closed to the server's user.
FROM prom/prometheus:v3.13.1
COPY --chown=65534:65534 prometheus.yml alerts.yml /etc/prometheus/
