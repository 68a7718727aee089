rules:
  applicable_posting:
    cite: 2020 proposal, Design Component 2

  posting_force:
    assume: The proposal sets no posting dates, so those that Schedule 9.1 later set are used.

  posting_schedule:
    assume: The proposal sets no posting dates, so those that Schedule 9.1 later set are used.
