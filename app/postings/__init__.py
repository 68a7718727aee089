"""Published class ratings and performance adjustments."""
