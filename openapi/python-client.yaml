# For `openapi-python-client generate --config`, which otherwise leaves out the downloads.
content_type_overrides:
  application/gzip: application/octet-stream
  application/zip: application/octet-stream
  application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: application/octet-stream
  text/csv: application/octet-stream
