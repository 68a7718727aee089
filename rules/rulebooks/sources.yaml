# The sections of PJM's five documents, under titles of our own. `aucap rules map` finds each
# section's rules from their citations. A section that no rule cites needs a `note` that says why.
# Links are relative to docs/.
Manual 21B:
  about: >-
    PJM Manual 21B, *PJM Rules and Procedures for Determination of Generating Capability*,
    revision 0.
  sections:
    cover: {title: The day that it took effect}
    Introduction: {title: Front matter, note: The headings have no text.}
    "1": {title: What ELCC is for, note: "Background; see [the simulation](methods.md)."}
    "2": {title: Categories and classes}
    "2.1": {title: Variable classes}
    "2.2": {title: Limited duration classes}
    "2.3": {title: Combination classes and hydro control}
    "2.4": {title: Unlimited classes and dual fuel}
    "2.5": {title: The demand class}
    "2.6": {title: Assigning and electing a class}
    "3": {title: When ratings are posted and apply}
    "4": {title: Ratings and accreditation, note: A heading.}
    "4.1":
      title: Class ratings
      note: >-
        [The simulation](methods.md) works them out for the classes that have members in the study.
        No rule tests the three grounds for rating a class.
    "4.2":
      title: Performance adjustment and hourly caps
      note: "[The simulation](methods.md) works out the adjustment."
    "4.3": {title: Accredited UCAP}
    "4.4": {title: The factor}
    "5":
      title: Where CIRs come from
      note: "Grants are facts that a planner [records](interconnection-rights.md)."
    "5.1": {title: Requesting CIRs}
    "5.2": {title: Keeping and losing CIRs}
    "6": {title: ICAP and the loads netted from it}
    "6.1": {title: Rated capacity}
    "6.1.1": {title: ICAP of variable resources}
    "6.1.2": {title: ICAP of limited duration resources}
    "6.1.3": {title: ICAP of combinations}
    "6.1.4": {title: Site conditions of thermal units}
    "7": {title: Nameplate, note: A heading.}
    "7.1": {title: Nameplate of variable and combination resources}
    "7.2": {title: Nameplate of limited duration resources}
    "8": {title: "Data: deadlines, validation and GADS"}
    "8.1": {title: What each class submits}
    "8.1.1": {title: Data of onshore wind and solar}
    "8.1.2": {title: Data of other variable resources}
    "8.1.3": {title: Data of storage}
    "8.1.4": {title: Data of hybrids}
    "8.1.5": {title: Data and limits of reservoir hydro}
    "8.2":
      title: Submitting and resubmitting
      note: "[Our routes](data-submissions.md) stand in for PJM's portal."
    "9": {title: Backcasts, note: "The simulation [makes them](backcasts.md)."}
    "10": {title: Who is tested and for how long}
    "10.1": {title: Acceptance tests}
    "10.2": {title: CAPMOD tests}
    "10.3": {title: "Verification: periods, exceptions and joint tests"}
    "10.3.1": {title: Summer conditions and hours}
    "10.3.2": {title: Winter conditions and hours}
    "10.3.3": {title: Passing and failing, note: The size of a charge is in Manual 18.}
    "11": {title: Net capability and its correction}
    "11.1": {title: Net output and lasting reductions}
    "11.2":
      title: Weather records
      note: The planner judges whether a weather station suits the site.
    "11.3": {title: The summer correction}
    "11.4": {title: The winter correction}

RAA Schedule 9.1:
  about: >-
    Schedule 9.1 of the Reliability Assurance Agreement, *Effective Load Carrying Capability
    Analysis*. Our copy is the text of 2021, with draft changes for aggregated DER marked on it.
  sections:
    A: {title: Inputs and outputs, note: "A summary; see [the study folder](study-format.md)."}
    B: {title: Classes and elections}
    C: {title: The portfolio's UCAP, note: "[The simulation](methods.md) works it out."}
    D: {title: Its allocation to classes, note: "[The simulation](methods.md) works it out."}
    E: {title: Class ratings, note: "[The simulation](methods.md) works them out."}
    F:
      title: Accredited UCAP and the adjustment
      note: The adjustment of aggregated DER has no stated method, and is an input.
    G:
      title: ICAP
      note: It leaves tests and CIRs to Manual 21, which we lack, so those rules decline to answer.
    H: {title: The loss-of-load model}
    I: {title: Dispatch in the model}
    J: {title: "Postings, offers and data"}

Manual 21A draft:
  about: >-
    The outline and partial first draft of PJM Manual 21A, *Determination of Accredited UCAP Using
    Effective Load Carrying Capability Analysis*, December 2020.
  sections:
    "1": {title: Purpose and categories, note: The draft misnumbers its first part as 5.1.}
    "1.2": {title: The formula in outline, note: A summary of section 3.}
    "1.3": {title: "Classes, their term and hydro control"}
    "2": {title: Timeline, note: A heading.}
    "2.1": {title: When ratings are posted and apply}
    "3": {title: Accreditation, note: A heading.}
    "3.1": {title: Accredited UCAP and its floor}
    "3.2": {title: Performance adjustment}
    "4": {title: Nameplate and showing it}
    "5": {title: Data, note: A heading.}
    "5.1": {title: Deadlines and validation}
    "5.2": {title: What is submitted and when again}
    "5.2.1": {title: Data of onshore wind and solar}
    "5.2.2": {title: Data of other variable resources}
    "5.2.3": {title: Data of storage}
    "5.2.4": {title: Data of hybrids}
    "5.2.5": {title: Data of reservoir hydro}
    "6": {title: Backcasts}
    "7":
      title: The transition
      note: A heading. The outline has a second section 7, on other inputs, which was not written.
    "7.1": {title: Groups that share the cost of floors, note: Placeholders only.}
    "7.2": {title: Floors, note: "Their arithmetic was left open, so their values are inputs."}
    "8": {title: Physical changes, note: In the outline but not written.}
    "9": {title: The deployment forecast, note: In the outline but not written.}

2020 proposal:
  about: PJM's slides of 2020 with its first ELCC package. They are cited by their headings.
  sections:
    Design Component 1: {title: Classes}
    Design Component 2: {title: "Timing, offers and rating bands"}
    Note on Capacity Interconnection Rights:
      title: CIRs
      note: Retention is left to Manual 21, which we lack.
    Initial PJM Proposal for ICAP: {title: Linear derating}
    Initial PJM Proposal for UCAP: {title: The formulas}
    ELCC Model for Hybrids:
      title: Hybrid classes and their residual rating
      note: Its example gives 70.8 MW by rounding a rating; unrounded, it is 71.03125 MW.
    Hybrid Deployment Scenarios:
      title: How many hybrids to model
      note: "The fleet is an input of [a study](study-format.md)."
    Treatment of Hydro Resources with Storage Reservoir:
      title: Reservoir hydro
      note: Left undecided, so the control rules decline to answer.
    Design Component 3: {title: Average rather than marginal ratings}
    Design Component 4: {title: What the model holds}
    Design Component 5: {title: Performance adjustment}
    Design Component 6: {title: Dispatch in the model}
    Design Component 7: {title: A yearly report, note: It decides nothing about a resource.}

ELCC report:
  about: >-
    PJM's *December 2022 Effective Load Carrying Capability (ELCC) Report*. It gives results, and
    makes no rules.
  sections:
    Introduction:
      title: Which ratings bind
      note: An instance of Schedule 9.1 §J, which `posting_force` decides.
    Assumptions: {title: Inputs of that study, note: "These are settings of [a study](study-format.md)."}
    2023, 2025, and 2026 Results:
      title: The binding ratings
      note: "Data for [postings](postings.md)."
    2023 - 2032 Results: {title: Ten years of ratings, note: "Data for [postings](postings.md)."}
    Description of Posted Files:
      title: Layouts of the background files
      note: "File formats, which studies [read and write](posted-files.md)."
