types:
  test_season: one of summer, winter
  cooling_system: one of once_through, wet_tower, dry
  site_condition: >-
    one of dry_bulb_f, wet_bulb_f, intake_f, relative_humidity_pct, dew_point_f, pressure_inhg,
    streamflow_cfs, head_ft
  site_readings:
    dry_bulb_f: number
    wet_bulb_f: number
    intake_f: number -- Water at the intake from the cooling body
    relative_humidity_pct: number from 0 to 100
    dew_point_f: number
    pressure_inhg: quantity -- Corrected to the plant's elevation
    streamflow_cfs: quantity
    head_ft: quantity
  cooled_unit:
    technology: technology
    cooling: list of cooling_system -- Of the steam cycle
    inlet_cooling: boolean = false -- A turbine's compressor inlet air is cooled
  correction_curve:
    condition: site_condition
    points:
      - at: number
        output_mw: quantity
  output_and_loads:
    gross_mw: quantity
    station_load_mw: quantity -- Auxiliaries and other station use
    host_load_mw: quantity = 0 -- Host and process load behind the point of interconnection
    shared_load_mw: quantity = 0 -- The unit's share of load that serves the whole plant

constants:
  rated_peak_count:
    value: 15
    cite: Manual 21B §11.2(2)
  rated_refresh_years:
    value: 5
    cite: Manual 21B §11.2(2)
  test_season_months:
    value: {summer: [6, 7, 8, 9, 10, 11], winter: [12, 1, 2, 3, 4, 5]}
    assume: The summer season is June to November, and the winter season December to May.

rules:
  site_conditions:
    title: The site conditions for which a unit's capability is corrected
    cite: Manual 21B §6.1.3 and §6.1.4
    inputs: cooled_unit
    steps:
      steam_cooling:
        first:
          - when: technology not in ["steam", "nuclear", "combined_cycle"]
            then: []
          - when: len(cooling) > 0
            then: cooling
          - then: missing("cooling")
      has_turbine: technology in ["combustion_turbine", "combined_cycle"]
      required:
        every:
          - when: '"once_through" in steam_cooling'
            then: "intake_f"
          - when: '"wet_tower" in steam_cooling or (has_turbine and inlet_cooling)'
            then: "wet_bulb_f"
          - when: '"dry" in steam_cooling or (has_turbine and not inlet_cooling)'
            then: "dry_bulb_f"
          - when: technology == "reservoir_hydro"
            then: "streamflow_cfs"
          - when: technology == "reservoir_hydro"
            then: "head_ft"
    outputs: [required]
    explain:
      first:
        - when: len(required) == 0
          then: "It needs no correction for site conditions"
        - then: "Its capability is corrected for {required}"

  net_capability:
    title: Net output
    cite: Manual 21B §11.1(1)
    inputs: output_and_loads
    steps:
      load_mw: station_load_mw + host_load_mw + shared_load_mw
      net_mw:
        first:
          - when: load_mw > gross_mw
            refuse: The loads of {load_mw} MW exceed the gross output of {gross_mw} MW
          - then: gross_mw - load_mw
    outputs: [net_mw]
    explain: "{net_mw} MW net: {gross_mw} MW gross, less {load_mw} MW of load"

  rated_conditions:
    title: Rated site conditions, and the capability at them
    cite: Manual 21B §6 and §11.2
    inputs:
      includes: cooled_unit
      season: test_season
      determined_on: date
      curves: list of correction_curve = []
      peaks:
        - day: date -- Of the PJM peak of one year's season
          readings: site_readings
          supplemental_load_mw: quantity = 0 -- Load used only in extreme conditions
      weather_source: text
      plant_weather_sources: list of text = [] -- Those of the plant's other units
      output: output_and_loads -- At rated conditions
    checks:
      - when: len(distinct(corrected_for)) < len(curves)
        refuse: Two curves are for the same condition
      - when: any(len(distinct(p.at for p in c.points)) < max(2, len(c.points)) for c in curves)
        refuse: A curve needs two or more points, each at a different value
    steps:
      corrected_for: '[c.condition for c in curves]'
      humid_curves_serve:
        cite: Manual 21B §6.1.4(3)(b)
        value: >-
          "dry_bulb_f" in corrected_for and "relative_humidity_pct" in corrected_for
          and (technology == "combustion_turbine"
               or (technology == "combined_cycle" and "wet_tower" not in cooling))
      required: site_conditions(facts).required
      uncorrected: >-
        [name for name in required
         if name not in corrected_for and not (name == "wet_bulb_f" and humid_curves_serve)]
      needed: distinct(required + corrected_for)
      unread: '[name for name in needed if not all(given(p.readings[name]) for p in peaks)]'
      peak_years: sort(delivery_year_of(p.day).start_year for p in peaks)
      this_period: test_period(season=season, year=delivery_year_of(determined_on))
      latest_year: >-
        delivery_year_of(determined_on).start_year
        - (0 if determined_on > this_period.last_day else 1)
      peaks_are_latest:
        assume: PJM publishes a peak some time after its period, so the newest may be left out.
        value: >-
          any(peak_years == through(last - rated_peak_count + 1, last)
              for last in [latest_year, latest_year - 1])
      uses_peaks: len(needed) > 0 or len(peaks) > 0
      means:
        cite: Manual 21B §11.3 and §11.4
        value: >-
          [{condition: name, mean: mean(p.readings[name] for p in peaks)}
           for name in needed if name not in unread and len(peaks) > 0]
      off_curve: >-
        [c.condition for c in curves for m in means
         if m.condition == c.condition
         and not min(p.at for p in c.points) <= m.mean <= max(p.at for p in c.points)]
      faults:
        reasons:
          - when: len(uncorrected) > 0
            then: "It needs a correction curve for {uncorrected}"
            cite: Manual 21B §6.1.4
          - when: uses_peaks and not peaks_are_latest
            then: "It needs one {season} peak from each of the {rated_peak_count} years to
              {delivery_year_starting(latest_year)}"
          - when: any(p.day.month not in test_season_months[season] for p in peaks)
            then: "A peak is not in the {season} season"
          - when: len(unread) > 0
            then: "Every peak needs a reading of {unread}"
          - when: len(off_curve) > 0
            then: "The rated {off_curve} lies beyond the ends of its curve"
          - when: len(needed) > 0 and any(other != weather_source for other in plant_weather_sources)
            then: "All units of a plant use one weather source, and the others use
              {plant_weather_sources}"
            cite: Manual 21B §11.2(5)
      valid: len(faults) == 0
      expected_supplemental_mw:
        cite: Manual 21B §6
        value: sum(p.supplemental_load_mw for p in peaks) / rated_peak_count
      rated_capability_mw:
        first:
          - when: valid and given(output)
            then: max(net_capability(output).net_mw - expected_supplemental_mw, 0)
          - then: null
      refresh_by: add_years(determined_on, rated_refresh_years) if valid and uses_peaks else null
    outputs: [valid, reasons: faults, rated: means, rated_capability_mw, refresh_by]
    explain:
      first:
        - when: not valid
          then: "Refused. {join(faults, '. ')}"
        - when: given(rated_capability_mw)
          then: "Its capability at rated {season} conditions is {rated_capability_mw} MW"
        - then: "Its rated {season} conditions are accepted"
