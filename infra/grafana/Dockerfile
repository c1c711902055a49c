# The settings are copied and not mounted, since a clone's files may be closed to the server's user.
FROM grafana/grafana:13.1.0
COPY --chown=472:0 datasources.yml /etc/grafana/provisioning/datasources/taxiway.yml
COPY --chown=472:0 dashboards.yml /etc/grafana/provisioning/dashboards/taxiway.yml
COPY --chown=472:0 dashboards /etc/grafana/dashboards
