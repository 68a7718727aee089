"""What Prometheus reads. No label holds anything that a caller wrote, so none is confidential."""

from prometheus_client import Counter, Gauge, Histogram

REQUESTS = Counter("aucap_requests", "Requests answered.", ["method", "route", "status"])
DURATION = Histogram(
    "aucap_request_duration_seconds",
    "From a request's arrival to the end of its answer.",
    ["method", "route"],
    buckets=(0.005, 0.02, 0.05, 0.2, 1, 5, 30),
)
IN_PROGRESS = Gauge("aucap_requests_in_progress", "Requests being answered, or waiting their turn.")
DROPPED_LOG_LINES = Counter("aucap_dropped_log_lines", "Lines lost as nothing read the log.")
