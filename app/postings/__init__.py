"""Published class ratings, each resource's own figures, and the draft's floors."""
