# Set POPMATCH_ADMIN_TOKEN and POSTGRES_PASSWORD, in the environment or in .env; then `docker compose up`.
# Without a token popmatch refuses to start, and without a password so does PostgreSQL.
services:
  popmatch:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      DATABASE_URL: postgresql://popmatch@postgres/popmatch
      PGPASSWORD: ${POSTGRES_PASSWORD:-}
      POPMATCH_ADMIN_TOKEN: ${POPMATCH_ADMIN_TOKEN:-}
      POPMATCH_READ_TOKEN: ${POPMATCH_READ_TOKEN:-}
      POPMATCH_ALLOWED_ORIGINS: ${POPMATCH_ALLOWED_ORIGINS:-}
    ports:
      - 127.0.0.1:4000:4000
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          "fetch('http://127.0.0.1:4000/readyz').then((r) => process.exit(r.ok ? 0 : 1))",
        ]
      interval: 10s
      timeout: 5s
      start_period: 30s
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    # Statements and the details of errors may hold people's names.
    command: postgres -c log_min_error_statement=panic -c log_error_verbosity=terse
    environment:
      POSTGRES_USER: popmatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - data:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=popmatch]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  data:
