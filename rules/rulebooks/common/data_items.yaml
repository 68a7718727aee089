# What a provider submits. An item's `type` is quantity, fraction, count, latitude, longitude, boolean,
# text, monthly (twelve quantities, from January), document, or series (a document that holds a
# history from June 2012). Once validated, an item replaces the fact that it `feeds`.
constants:
  site_items:
    cite: Manual 21B §8.1.1; Manual 21A draft §5.2.1
    value:
      - {name: latitude, label: Latitude, type: latitude, unit: degrees}
      - {name: longitude, label: Longitude, type: longitude, unit: degrees}

  turbine_items:
    cite: Manual 21B §8.1.1; Manual 21A draft §5.2.1
    value:
      - {name: turbine_model, label: Turbine make and model, type: text}
      - {name: turbine_rating_mw, label: Rating of one turbine, type: quantity, unit: MW}
      - {name: turbine_count, label: Number of turbines, type: count}
      - {name: power_curve, label: Turbine power curves, type: document}
      - {name: hub_height_m, label: Hub height, type: quantity, unit: m}

  offshore_items:
    cite: Manual 21B §8.1.2; Manual 21A draft §5.2.2
    value:
      - {name: rotor_diameter_m, label: Rotor diameter, type: quantity, unit: m}

  solar_items:
    cite: Manual 21B §8.1.1; Manual 21A draft §5.2.1
    value:
      - {name: inverter_model, label: "Inverter make, model and ratings", type: text}
      - {name: inverter_count, label: Number of inverters, type: count}
      - {name: inverter_ac_mw, label: AC rating of all inverters, type: quantity, unit: MW}
      - {name: panel_model, label: "Panel make, model and ratings", type: text}
      - {name: panel_count, label: Number of panels, type: count}
      - {name: tracking_dc_mw, label: DC rating of tracking panels, type: quantity, unit: MW, feeds: tracking_dc_mw}
      - {name: fixed_dc_mw, label: DC rating of fixed panels, type: quantity, unit: MW, feeds: fixed_dc_mw}

  tracker_items:
    cite: Manual 21B §8.1.1; Manual 21A draft §5.2.1
    value:
      - {name: tracker_brand, label: Brand of tracker, type: text}
      - {name: dual_axis, label: The trackers turn on two axes, type: boolean}

  fixed_tilt_items:
    cite: Manual 21B §8.1.1; Manual 21A draft §5.2.1
    value:
      - {name: azimuth_degrees, label: Azimuth of fixed panels, type: quantity, unit: degrees}
      - {name: tilt_degrees, label: Tilt of fixed panels, type: quantity, unit: degrees}

  backcast_items:
    cite: Manual 21B §8.1.1, §8.1.2; Manual 21A draft §5.2
    value:
      - {name: backcast, label: Hourly backcast, type: series}
      - {name: backcast_method, label: Data and method behind the backcast, type: document}

  run_of_river_items:
    cite: Manual 21B §8.1.2; Manual 21A draft §5.2.2
    value:
      - {name: ferc_license, label: FERC license and operating agreements, type: document}

  landfill_items:
    cite: Manual 21B §8.1.2; Manual 21A draft §5.2.2
    value:
      - {name: landfill_life_years, label: Expected life of the landfill, type: quantity, unit: years}
      - {name: landfill_acres, label: Size of the landfill, type: quantity, unit: acres}

  commitment_items:
    cite: Manual 21B §8.1.3 to §8.1.5; Manual 21A draft §5.2.3 to §5.2.5
    assume: The energy held for black start is stated with that of the other firm commitments.
    value:
      - {name: black_start_mw, label: Black start commitments, type: quantity, unit: MW}
      - {name: other_firm_mw, label: Other firm commitments, type: quantity, unit: MW}
      - {name: reserved_mwh, label: Energy held for all firm commitments, type: quantity, unit: MWh, feeds: reserved_mwh}

  storage_items:
    cite: Manual 21B §8.1.3; Manual 21A draft §5.2.3
    value:
      - {name: power_mw, label: Maximum output at PJM's peak, type: quantity, unit: MW, feeds: capability_mw}
      - {name: hours_at_maximum, label: Hours that it can run at maximum output, type: quantity, unit: hours}
      - {name: energy_mwh, label: Storage inventory, type: quantity, unit: MWh, feeds: energy_mwh}
      - {name: efficiency, label: Round-trip efficiency, type: fraction, feeds: efficiency}

  battery_items:
    cite: Manual 21B §8.1.3; Manual 21A draft §5.2.3
    value:
      - {name: battery_specifications, label: Battery specifications, type: document}
      - {name: inverter_specifications, label: Inverter specifications, type: document}

  river_items:
    cite: Manual 21B §8.1.3, §8.1.5; Manual 21A draft §5.2.3, §5.2.5
    value:
      - {name: ferc_license, label: FERC license and related documents, type: document}
      - {name: river_basin_documents, label: Documents from river basin authorities, type: document}

  river_sharing_items:
    cite: Manual 21B §8.1.3, §8.1.5; Manual 21A draft §5.2.3, §5.2.5
    value:
      - {name: river_sharing_agreements, label: River-sharing agreements, type: document}

  pumped_storage_items:
    cite: Manual 21B §8.1.3; Manual 21A draft §5.2.3
    value:
      - {name: pumping_cubic_feet_per_mwh, label: Water pumped by one MWh, type: monthly, unit: cubic feet}
      - {name: generating_cubic_feet_per_mwh, label: Water that makes one MWh, type: monthly, unit: cubic feet}
      - {name: prime_movers, label: "Rating, output curve and elevation of each turbine", type: document}
      - {name: ponds, label: "Pond volumes, elevations, flows and discharge limits", type: document}

  reservoir_items:
    cite: Manual 21B §8.1.5; Manual 21A draft §5.2.5
    assume: A parameter that varies is also stated as figures that can be checked or modelled.
    value:
      - {name: maximum_power_mw, label: Highest Maximum Power of each calendar month, type: monthly, unit: MW}
      - {name: maximum_power_history, label: Maximum Power for each month, type: series, unit: MW}
      - {name: minimum_flow, label: Minimum allowable flow for each day, type: series, unit: cubic feet per second}
      - {name: water_per_mwh, label: Water that makes one MWh in each month, type: series, unit: cubic feet}
      - {name: streamflow, label: 24-hour rolling streamflow and its energy for each hour, type: series}
      - {name: ordinary_storage_mwh, label: Ordinary Water Storage in its least month, type: quantity, unit: MWh, feeds: energy_mwh}
      - {name: exigent_storage_mwh, label: Exigent Water Storage in its least month, type: quantity, unit: MWh, feeds: exigent_mwh}
      - {name: storage_support, label: "Monthly storage by volume and elevation, and how water converts to MWh", type: document}
      - {name: cascade, label: "Cascading relationships, or none", type: text}
      - {name: geography, label: Geographical information, type: document}

  generator_items:
    cite: Manual 21B §8.1.4; Manual 21A draft §5.2.4
    value:
      - {name: power_mw, label: Power rating of the component, type: quantity, unit: MW, feeds: capability_mw}

  facility_items:
    cite: Manual 21B §8.1.4; Manual 21A draft §5.2.4
    value:
      - {name: mfo_mw, label: Maximum Facility Output, type: quantity, unit: MW, feeds: mfo_mw}
