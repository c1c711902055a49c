name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        command:
          - .ci/run
          - npm run test:platforms -- slow
          - npm run test:platforms -- mysql
          - npm run test:platforms -- node22
          - npm run test:platforms -- node24
    steps:
      - uses: actions/checkout@v5
        with:
          # The tests of upgrades build the earlier releases from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # AppArmor confines the runner's MySQL to its system folders, and the local stack has its own.
      - run: sudo apparmor_parser --remove /etc/apparmor.d/usr.sbin.mysqld || true
      - run: ${{ matrix.command }}

  compose:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    defaults:
      run:
        # Naming it turns pipefail on.
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - name: Close the clone to other users, as umask 077 does
        run: |
          chmod -R go= .
          echo "TAXIWAY_USER=$(id -u)" >> "$GITHUB_ENV"
      - run: docker compose up --detach --wait --scale aggregation=3
      - name: A file gives the same table as it does with no servers
        run: |
          taxiway() { docker compose run --rm -T taxiway "$@"; }
          taxiway generate flights --from 2020-01-01 --days 2 > flights.csv
          docker compose run --rm -T producer flights.csv
          taxiway show flights_by_state_month --all --format csv > streamed.csv
          taxiway run flights.csv --show flights_by_state_month --format csv > computed.csv
          grep -q NY streamed.csv
          diff computed.csv streamed.csv
          taxiway query 'SELECT count(*) AS n FROM flights' --format json | jq --exit-status '.[0].n > 0'
      - name: The demo gets through a restart of MySQL
        run: |
          docker compose restart mysql
          docker compose run --rm -T producer
          docker compose run --rm -T taxiway show flight_anomalies --format json | jq --exit-status 'length > 0'
      - name: The host reaches every server
        run: |
          sudo apt-get update -qq && sudo apt-get install -qq kcat
          get() { curl --fail --silent --show-error "$@"; }
          kcat -b 127.0.0.1:9092 -C -t flight-anomalies -e -f '%o\n' | grep -c .
          mysql -h 127.0.0.1 -u taxiway -ptaxiway -e 'SELECT COUNT(*) FROM flight_state_daily' taxiway
          get http://127.0.0.1:8081/subjects | jq --exit-status 'index("flight-events-value")'
          get http://127.0.0.1:8080/ | grep -c '<title>'
          get http://127.0.0.1:8082/events/words -H 'Authorization: Bearer taxiway' -H 'Content-Type: text/plain' \
            --data-binary 'some words' | jq --exit-status '.accepted == 1'
          get http://127.0.0.1:9090/api/v1/query --data-urlencode 'query=sum(up) == 9' | jq --exit-status '.data.result[0]'
          get http://127.0.0.1:3000/api/dashboards/uid/taxiway | jq --exit-status .dashboard.title
      - name: A plug-in's table reaches Cassandra
        run: |
          mkdir my-plugins && cp examples/airlines.ts my-plugins/
          { cat infra/cassandra.env; echo TAXIWAY_PLUGIN_FOLDER=./my-plugins; } > .env
          docker compose up --detach --wait
          taxiway() { docker compose run --rm -T taxiway "$@"; }
          taxiway generate flights --from 2021-01-01 --days 2 > later.csv
          docker compose run --rm -T producer later.csv
          taxiway show airline_daily --all --format csv > mysql.csv
          taxiway show airline_daily --all --format csv --from cassandra > cassandra.csv
          grep -q 2021-01-01 mysql.csv
          diff mysql.csv cassandra.csv
      - if: failure()
        run: docker compose logs --tail 200

  kubernetes:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - name: Build the image from a clone that is closed to other users
        run: |
          chmod -R go= .
          docker build -f infra/Dockerfile -t taxiway:local .
      - uses: helm/kind-action@v1
        with:
          cluster_name: kind
      - name: Apply the local overlay
        run: |
          kind load docker-image taxiway:local
          kubectl apply -k k8s/overlays/local
          kubectl -n taxiway wait --for=condition=available deployment --all --timeout=15m
      - name: The demo reaches MySQL, and stays away once it is removed
        run: |
          taxiway() { kubectl -n taxiway exec deploy/dashboard -- node /app/dist/taxiway.js "$@"; }
          taxiway produce --wait --demo
          taxiway show flight_anomalies --format json | jq --exit-status 'length > 0'
          taxiway query 'SELECT count(*) AS n FROM flights' --format json | jq --exit-status '.[0].n > 0'
          taxiway remove demo --yes --wait
          kubectl -n taxiway delete job setup producer --ignore-not-found
          kubectl apply -k k8s/overlays/local
          kubectl -n taxiway wait --for=condition=complete job/setup --timeout=5m
          taxiway show flight_anomalies --format json | jq --exit-status 'length == 0'
          taxiway status --check
      - if: failure()
        run: |
          kubectl -n taxiway describe pods
          kubectl -n taxiway logs --selector app.kubernetes.io/name --prefix --tail 200
