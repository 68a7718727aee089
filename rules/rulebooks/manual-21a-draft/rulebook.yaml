title: The draft of PJM Manual 21A, December 2020
extends: schedule-9.1
