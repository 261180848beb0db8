# Other ways in which people write the units of definitions.txt.

# Each unit, and the spellings that are read as it. Letter case counts.
accepted:
  m: [meters, metres]
  mm: [MM, millimeters, millimetres]
  µm: [μm, microns, micrometers, micrometres]
  µin: [μin]
  in: [inches, IN, '"', ″]
  ft: [feet, FT]
  s: [seconds, secs]
  min: [minutes, mins]
  h: [hours, hrs, Hours]
  h/year: [h/a]
  day: [days, Days]
  week: [weeks]
  month: [months]
  year: [years, yrs, y, Years, Year, YEARS]
  deg: [°, º, ˚, degrees, degs, Deg, DEG, Degrees]
  rad: [radians]
  rev: [revs, revolutions, r]
  osc: [oscillations]
  rpm: [RPM, Rpm]
  opm: [OPM, Opm]
  "%": [pct]
  N: [newtons]
  kN: [KN, kilonewtons]
  lbf: [LBF]
  kip: [kips, klbf]
  Nm: [N-M]
  kNm: [KNm, KNM, kNM]
  MNm: [MNM]
  ft*lbf: [ft-lb, ft-lbs, ft·lb, ft lb, ft.lb, ft*lb, lb-ft, lb·ft, lb ft, lb.ft, lb*ft, ftlbf, lbfft]
  kip*ft: [k-ft, ft-k]
  in*lbf: [in-lb, in-lbs, in·lb, lb-in, lb·in]
  MPa: [Mpa, MPA]
  GPa: [Gpa, GPA]
  psi: [PSI]
  ksi: [KSI]
  degC: [°C, ºC, ℃, ° C, deg C, Celsius]
  degF: [°F, ºF, ℉, ° F, deg F, Fahrenheit]
  cP: [mPa*s, mPa·s, mPa s, mPa.s, mPas]
  Pa*s: [Pas]
  HRC: [HRc, hrc, Rc, RC]
  HB: [HBW, HBS, BHN, hb]
  HV: [hv]

# Spellings that could mean several things, and what to write instead.
refused:
  - {typed: [t, ton, tons, tonne, tonnes], advice: "write kN, or tf for a metric tonne-force"}
  - {typed: [lb, lbs, pound, pounds], advice: write lbf for a force}
  - {typed: [mil, mils], advice: "write thou for 0.001 in, or mm"}
  - {typed: [kn, Kn], advice: "write kN for a force; kn is a knot"}
  - {typed: [mW], advice: "write W, kW, or MW for a megawatt"}
  - {typed: [NM], advice: write Nm for a moment}
  - {typed: [knm, Knm], advice: write kNm for a moment}
  - {typed: [cpm, cycles, cycle], advice: "write opm for oscillations, or rpm for revolutions"}

# Units that are also written before the number, as in "HRC 56".
leading: [HRC, HB, HV]

# The customary unit of each dimension, and what messages call such a value.
kinds:
  mm: a length
  kg: a mass
  h: a time
  Hz: a frequency
  m/s: a speed
  deg: an angle
  rpm: a rotating speed
  opm: an oscillating speed
  kN: a force
  kNm: a moment
  MPa: a stress
  kN/mm: a stiffness
  K: a difference of temperatures
  kW: a power
  mm^2/s: a kinematic viscosity
  Pa*s: a dynamic viscosity
  HRC: a Rockwell C hardness
  HB: a Brinell hardness
  HV: a Vickers hardness
