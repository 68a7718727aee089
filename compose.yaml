# POSTGRES_PASSWORD=... docker compose up --build
services:
  database:
    image: postgres:18
    environment:
      POSTGRES_USER: aucap
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=aucap]
      interval: 2s
      retries: 30

  aucap:
    build: .
    environment:
      AUCAP_DATABASE_URL: postgresql://aucap@database/aucap
      PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    ports:
      - 127.0.0.1:8000:8000
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped

volumes:
  database:
