rules:
  backcast_source:
    title: Whether a component needs a backcast, and who supplies it
    cite: 2020 proposal, Design Component 2
    outside: The proposal calls for backcasts, and does not say who supplies them

  component_data:
    title: The data that one component must, or may, submit
    cite: 2020 proposal, Design Component 2
    outside: The proposal sets out no process for submitting data

  data_requirements:
    title: The data that a resource must, or may, submit
    cite: 2020 proposal, Design Component 2
    outside: The proposal sets out no process for submitting data

  data_deadline:
    title: When data is due for an auction
    cite: 2020 proposal, Design Component 2
    outside: The proposal sets out no process for submitting data

  data_submission:
    title: Whether a data submission is complete and within its limits
    cite: 2020 proposal, Design Component 2
    outside: The proposal sets out no process for submitting data

  data_validation:
    title: What PJM's answer to a data submission validates, and for how long
    cite: 2020 proposal, Design Component 2
    outside: The proposal sets out no process for submitting data

  data_standing:
    title: What a resource is accredited on, and whether it must submit again
    cite: 2020 proposal, Design Component 2
    outside: The proposal sets out no process for submitting data
