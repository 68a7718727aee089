# Each rulebook supplies `site_data_required`, `later_groups` and `supplier`.
types:
  data_circumstances:
    as_of: date
    in_service_on: date = null -- When it entered service, or is planned to
    plant_changed: boolean = false -- Its physical configuration has materially changed
    unit_backcast: boolean = false -- The provider asks PJM for a unit-specific backcast
    own_backcast: boolean = false -- The provider supplies a backcast in place of PJM's

  data_component:
    technology: technology
    category: category
    tracking_dc_mw: quantity = null
    fixed_dc_mw: quantity = null

constants:
  history_starts:
    value: 2012-06-01
    cite: RAA Schedule 9.1 §H

rules:
  backcast_source:
    title: Whether a component needs a backcast, and who supplies it
    cite: Manual 21A draft §6
    inputs:
      technology: technology
      category: category
      in_service_on: date = null
      plant_changed: boolean = false
      own_backcast: boolean = false
    steps:
      needed:
        first:
          - when: supplier == null
            then: false
          - when: plant_changed
            then: true
          - when: in_service_on == null
            then: null
          - then: in_service_on > history_starts
    outputs: [needed, supplier]
    explain:
      first:
        - when: needed == false
          then: "It needs no backcast"
        - when: needed == null
          then: "If it entered service after {history_starts} it needs a backcast, from: {supplier}"
        - then: "It needs a backcast to {history_starts}, from: {supplier}"

  component_data:
    title: The data that one component must, or may, submit
    cite: Manual 21A draft §5.2
    inputs:
      includes: data_circumstances
      unit: data_component
      in_hybrid: boolean = false
    steps:
      technology: unit.technology
      backcast: >-
        backcast_source(facts, technology=technology, category=unit.category)
      is_young: in_service_on != null and in_service_on > history_starts
      is_small_variable: >-
        unit.category == "variable" and technology not in ["solar", "onshore_wind", "offshore_wind"]
      is_hydro: technology in ["run_of_river_hydro", "reservoir_hydro"]
      is_store: technology in ["battery", "pumped_storage"]
      groups:
        every:
          - when: technology == "onshore_wind"
            then: {items: site_items + turbine_items, required: site_data_required}
          - when: technology == "solar"
            then: {items: site_items + solar_items, required: site_data_required}
          - when: unit.tracking_dc_mw != null and unit.tracking_dc_mw > 0
            then: {items: tracker_items, required: site_data_required}
          - when: unit.fixed_dc_mw != null and unit.fixed_dc_mw > 0
            then: {items: fixed_tilt_items, required: site_data_required}
          - when: technology == "offshore_wind"
            then: {items: site_items + turbine_items + offshore_items, required: true}
          - when: is_small_variable
            then: {items: site_items, required: false}
          - when: is_small_variable and is_hydro
            then: {items: run_of_river_items, required: is_young}
          - when: is_small_variable and not is_hydro
            then: {items: landfill_items, required: is_young}
          - when: is_store
            then: {items: storage_items + commitment_items, required: true}
          - when: technology == "battery"
            then: {items: battery_items, required: true}
          - when: technology == "pumped_storage"
            then: {items: pumped_storage_items + river_items, required: true}
          - when: unit.category == "combination"
            then: {items: reservoir_items + commitment_items + river_items, required: true}
          - when: technology == "pumped_storage" or unit.category == "combination"
            then: {items: river_sharing_items, required: false}
          - when: in_hybrid and not is_store and unit.category != "combination"
            then: {items: generator_items, required: true}
          - when: unit.category == "variable" and backcast.supplier != "pjm"
            then: {items: backcast_items, required: backcast_required}
      backcast_required:
        value: own_backcast or (backcast.needed == true and backcast.supplier == "provider" and not is_small_variable)
        assume: PJM may rate landfill gas and intermittent hydro from its own data, so their backcast is optional.
      # Landfill gas owes nothing, though a young unit that does submit must give its life and size.
      must_submit: any(group.required for group in groups) and (is_hydro or not is_small_variable)
    outputs: [groups, must_submit, backcast]

  data_requirements:
    title: The data that a resource must, or may, submit
    cite: RAA Schedule 9.1 §J; Manual 21A draft §5.2
    inputs:
      includes: data_circumstances
      components: list of data_component
    steps:
      is_hybrid: len(distinct(c.category for c in components)) > 1
      positions: indexes(components)
      parts: '[component_data(facts, unit=c, in_hybrid=is_hybrid) for c in components]'
      facility_groups: >-
        ([{items: facility_items, required: true}] if is_hybrid else []) + later_groups
      facility_rows: >-
        [{key: item.name, component: null, name: item.name, label: item.label, type: item.type,
          unit: item.unit, feeds: item.feeds, required: group.required}
         for group in facility_groups for item in group.items]
      component_rows: >-
        [{key: item.name if len(components) == 1 else "{at}.{item.name}", component: at,
          name: item.name, label: item.label, type: item.type, unit: item.unit, feeds: item.feeds,
          required: group.required}
         for at in positions for group in parts[at].groups for item in group.items]
      items: facility_rows + component_rows
      must_submit: any(part.must_submit for part in parts)
    outputs: [must_submit, items, backcasts: '[part.backcast for part in parts]']
    explain:
      first:
        - when: must_submit
          then: "It must submit {len([item for item in items if item.required])} items"
        - then: "It need submit no data"
