# PJM's published class ratings, in percent, with a column for each year of a report.
# `primary` is from PJM's own text, and `secondary` from a third party's transcription.
# Ratings posted for a Third Incremental Auction are taken as the year's final ones.

# Table 4 of the report, which gives its month and no day. Its solar hybrids are tracking panels
# with a 4-hour store, and their rating is the store's. Its figure for hydro with storage is left
# out, as PJM rates each such plant alone.
- title: PJM's December 2022 ELCC Report
  posted_on: 2022-12-31
  source: primary
  rulebook: schedule-9.1
  years:
    2023/24: {status: final, auction: 3IA}
    2024/25: {status: preliminary}
    2025/26: {status: preliminary, auction: BRA}
    2026/27: {status: preliminary, auction: BRA}
    2027/28: {status: preliminary}
    2028/29: {status: preliminary}
    2029/30: {status: preliminary}
    2030/31: {status: preliminary}
    2031/32: {status: preliminary}
    2032/33: {status: preliminary}
  percent:
    onshore_wind: [15, 18, 15, 13, 14, 11, 12, 13, 13, 11]
    offshore_wind: [42, 43, 40, 31, 37, 36, 33, 33, 31, 34]
    fixed_tilt_solar: [50, 45, 37, 33, 27, 24, 21, 16, 12, 10]
    tracking_solar: [61, 56, 51, 45, 38, 34, 28, 23, 19, 16]
    storage_4h: [94, 82, 77, 77, 86, 92, 96, 99, 100, 100]
    storage_6h: [100, 98, 96, 94, 94, 98, 100, 100, 100, 100]
    storage_8h: [100, 100, 100, 100, 100, 100, 100, 100, 100, 100]
    storage_10h: [100, 100, 100, 100, 100, 100, 100, 100, 100, 100]
    tracking_solar_storage_4h_open_loop: [93, 85, 74, 83, 89, 99, 94, 100, 100, 100]
    tracking_solar_storage_4h_closed_loop: [93, 85, 74, 83, 89, 99, 94, 100, 100, 100]
    intermittent_hydro: [37, 40, 37, 37, 37, 38, 39, 40, 40, 41]
    intermittent_landfill_gas: [63, 63, 63, 64, 65, 64, 64, 65, 65, 68]

- title: PJM's ratings for the 2024/25 3IA
  posted_on: 2023-12-29
  source: secondary
  years:
    2024/25: {status: final, auction: 3IA}
  percent:
    onshore_wind: [21]
    offshore_wind: [47]
    fixed_tilt_solar: [33]
    tracking_solar: [50]
    intermittent_landfill_gas: [61]
    intermittent_hydro: [36]
    storage_4h: [92]
    storage_6h: [100]
    storage_8h: [100]
    storage_10h: [100]

- title: PJM's ratings for the 2025/26 3IA
  posted_on: 2025-01-23
  source: secondary
  years:
    2025/26: {status: final, auction: 3IA}
  percent:
    onshore_wind: [38]
    offshore_wind: [62]
    fixed_tilt_solar: [10]
    tracking_solar: [14]
    intermittent_landfill_gas: [51]
    intermittent_hydro: [37]
    storage_4h: [55]
    storage_6h: [65]
    storage_8h: [68]
    storage_10h: [77]
    demand_resource: [77]
    nuclear: [95]
    coal: [83]
    gas_cc: [78]
    gas_ct: [63]
    gas_ct_dual_fuel: [79]
    diesel_utility: [92]
    steam: [74]

- title: PJM's ratings for the 2026/27 BRA
  posted_on: 2025-02-28
  source: secondary
  years:
    2026/27: {status: preliminary, auction: BRA}
  percent:
    onshore_wind: [41]
    offshore_wind: [69]
    fixed_tilt_solar: [8]
    tracking_solar: [11]
    intermittent_landfill_gas: [50]
    intermittent_hydro: [38]
    storage_4h: [50]
    storage_6h: [58]
    storage_8h: [62]
    storage_10h: [72]
    demand_resource: [69]
    nuclear: [95]
    coal: [83]
    gas_cc: [74]
    gas_ct: [60]
    gas_ct_dual_fuel: [78]
    diesel_utility: [91]
    steam: [73]

- title: PJM's ratings for the 2027/28 BRA
  posted_on: 2025-08-01
  source: secondary
  years:
    2027/28: {status: preliminary, auction: BRA}
  percent:
    onshore_wind: [41]
    offshore_wind: [67]
    fixed_tilt_solar: [7]
    tracking_solar: [8]
    intermittent_landfill_gas: [48]
    intermittent_hydro: [39]
    storage_4h: [58]
    storage_6h: [67]
    storage_8h: [70]
    storage_10h: [78]
    demand_resource: [92]
    nuclear: [95]
    coal: [83]
    gas_cc: [74]
    gas_ct: [61]
    gas_ct_dual_fuel: [77]
    diesel_utility: [92]
    steam: [72]
    waste_to_energy_steam: [83]
    oil_ct: [80]

- title: PJM's ratings for the 2028/29 BRA
  posted_on: 2026-02-25
  source: secondary
  years:
    2028/29: {status: preliminary, auction: BRA}
  percent:
    onshore_wind: [34]
    offshore_wind: [60]
    fixed_tilt_solar: [7]
    tracking_solar: [10]
    intermittent_landfill_gas: [50]
    intermittent_hydro: [35]
    storage_4h: [59]
    storage_6h: [68]
    storage_8h: [71]
    storage_10h: [78]
    demand_resource: [91]
    nuclear: [96]
    coal: [85]
    gas_cc: [78]
    gas_ct: [67]
    gas_ct_dual_fuel: [79]
    diesel_utility: [93]
    steam: [75]
    waste_to_energy_steam: [84]
    oil_ct: [83]
