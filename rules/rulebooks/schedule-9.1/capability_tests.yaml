# Schedule 9.1 leaves testing and the ICAP of tested units to Manual 21.
rules:
  site_conditions:
    title: The site conditions for which a unit's capability is corrected
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  net_capability:
    title: Net output
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  rated_conditions:
    title: Rated site conditions, and the capability at them
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_duty:
    title: Whether a component must be tested
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_period:
    title: The days of a test period
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_window:
    title: When a capability test may be run
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_validity:
    title: Whether a test, planned or run, can count
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_claim:
    title: The MW that one component must show in a test
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  capability_test:
    title: The result of a capability test
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_exception:
    title: Whether an exception to the testing rules may be approved
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  simultaneous_test_order:
    title: Whether units may be ordered to test together
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  test_period_result:
    title: What a resource showed in a test period
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  capmod_proof:
    title: Whether tests have proved a CAPMOD
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
  capmod:
    title: Whether a CAPMOD may enter the ledger
    cite: RAA Schedule 9.1 §G
    outside: Testing for these years is in Manual 21, which we do not have
