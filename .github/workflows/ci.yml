# This workflow passes actionlint, but has never run. Nor has any test met SQL Server or Oracle. See docs/support.md.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  DOTNET_NOLOGO: true
  DOTNET_CLI_TELEMETRY_OPTOUT: true

jobs:
  run:
    name: ${{ matrix.command }}
    runs-on: ubuntu-24.04
    # The runner's own MySQL clashes with MariaDB's package, and its Chromium is a snap.
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        command: [.ci/run, .ci/matrix postgresql18 mysql9]
    steps:
      - name: Install what the actions and the SDK need
        run: |
          apt-get update --quiet
          apt-get install --quiet --yes --no-install-recommends bzip2 ca-certificates curl git libicu72 pgbouncer
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v2
      - run: ${{ matrix.command }}

  sql-server:
    name: SQL Server
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    services:
      database:
        image: mcr.microsoft.com/mssql/server:2022-latest
        env:
          ACCEPT_EULA: Y
          MSSQL_SA_PASSWORD: Throwaway-${{ github.run_id }}
        ports: ['127.0.0.1:1433:1433']
        options: >-
          --health-cmd "/opt/mssql-tools18/bin/sqlcmd -C -U sa -P Throwaway-${{ github.run_id }} -Q 'SELECT 1'"
          --health-interval 5s --health-retries 60
    env:
      STRONGIDS_TEST_SQLSERVER: >-
        Server=127.0.0.1;User ID=sa;Password=Throwaway-${{ github.run_id }};TrustServerCertificate=true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet test --filter 'DisplayName~SqlServer'

  oracle:
    name: Oracle
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    services:
      database:
        image: gvenzl/oracle-free:23-slim-faststart
        env:
          ORACLE_PASSWORD: Throwaway${{ github.run_id }}
        ports: ['127.0.0.1:1521:1521']
        options: --health-cmd healthcheck.sh --health-interval 10s --health-retries 60
    env:
      STRONGIDS_TEST_ORACLE: Data Source=127.0.0.1:1521/FREEPDB1;User Id=system;Password=Throwaway${{ github.run_id }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: |
          dotnet test --filter 'DisplayName~engine: Oracle'
