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
        node: [20, 24]
    steps:
      - uses: actions/checkout@v5
        with:
          # The test of upgrades builds the first release from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
          cache: false
      - uses: actions/cache@v4
        with:
          path: ~/.cache/taxiway
          key: tools-${{ hashFiles('tests/deploy/testing/**', 'tests/testing/oracle-mysql.ts', 'infra/local-stack/kafka-jars.ts', 'infra/local-stack/cassandra-server.ts') }}
      # AppArmor confines the runner's MySQL to its system folders, and the local stack has its own.
      - run: sudo apparmor_parser --remove /etc/apparmor.d/usr.sbin.mysqld || true
      - run: .ci/run

  compose:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    defaults:
      run:
        # Naming it turns pipefail on.
        shell: bash
    steps:
      - uses: actions/checkout@v5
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
          get http://127.0.0.1:9090/api/v1/query --data-urlencode 'query=sum(up) == 7' | jq --exit-status '.data.result[0]'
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
