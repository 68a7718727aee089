title: PJM's initial ELCC proposal of 2020
extends: schedule-9.1
