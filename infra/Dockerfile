# One image for every service and command. From the project's root:
#   docker build -f infra/Dockerfile -t taxiway:local .
FROM node:24-slim AS base
WORKDIR /app

FROM base AS dependencies
COPY package.json package-lock.json .npmrc ./
# Without peers, which would bring in the TypeScript compiler for valibot.
RUN npm ci --omit=dev --legacy-peer-deps --ignore-scripts

FROM base AS build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
# A copied file keeps its mode, which in a clone made under umask 077 lets only root read it.
RUN npm run build && chmod -R a+rX dist package.json LICENSE NOTICE

FROM base
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/package.json /app/LICENSE /app/NOTICE ./
ENV NODE_ENV=production TAXIWAY_HTTP_HOST=0.0.0.0
# A container has no local stack, and must not take the one in a mounted checkout for its own.
ENV TAXIWAY_HOME=/nonexistent
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
# The flags are those of libs/service/node-flags.ts.
ENTRYPOINT ["node", "--max-semi-space-size=4", "--heap-growing-percent=50", "--single-threaded-gc", "--expose-gc", "--v8-pool-size=1", "--no-incremental-marking", "--no-allocation-site-pretenuring", "/app/dist/taxiway.js"]
CMD ["--help"]
