# DG03 with the ratings and the life factor of the standards in the place of its own:
#   ISO 76:2006    Rolling bearings, static load ratings; read as GOST 18854-2013
#   ISO 281:2007   Rolling bearings, dynamic load ratings and rating life; read as GOST 18855-2013
# Neither knows a tilting moment, oscillation or a hardened case, so DG03's rules for those stay.
format: 1
name: iso-281
title: DG03 with the ratings and the life of ISO 76 and ISO 281
extends: dg03-2009
written_for: '0.3'
since: '0.3'
covers: {element: [ball, roller]}
remove: [table_1, conformity_factor, f_table, f_tight, f_tight_gain, load_term]

key_results:
  S_0: {criterion: static-rating, with: [f_s, S_0_required]}
