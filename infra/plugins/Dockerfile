# Taxiway's image with the plug-ins of a folder in it. From the project's root:
#   docker build -f infra/plugins/Dockerfile -t my-taxiway FOLDER
ARG BASE=taxiway:local
FROM ${BASE}
# With their owner changed, since files that only you may read would be closed to the services.
COPY --chown=1000:1000 . /plugins
ENV TAXIWAY_PLUGINS=/plugins
