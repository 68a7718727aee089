FROM python:3.11-slim AS build
RUN python -m venv /opt/aucap
WORKDIR /source
COPY requirements/runtime.txt requirements/
RUN /opt/aucap/bin/pip install --no-cache-dir -r requirements/runtime.txt
COPY . .
RUN /opt/aucap/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 aucap
COPY --from=build /opt/aucap /opt/aucap
ENV PATH=/opt/aucap/bin:$PATH \
    AUCAP_DATA_DIR=/home/aucap/data \
    NUMBA_CACHE_DIR=/home/aucap/compiled
USER aucap
WORKDIR /home/aucap
EXPOSE 8000
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
ENTRYPOINT ["aucap"]
CMD ["serve", "--host", "0.0.0.0"]
