// The routines that a user may write, and what TELEMAC passes to each. "integer" and "double" stand for values that are
// not variables, and "-" for what is not offered.

const BORD =
  'HBOR%R UBOR%R VBOR%R TBOR U V H ZF%R NBOR%I T5 T6 LIHBOR%I LIUBOR%I LITBOR XNEBOR%R YNEBOR%R NPOIN NPTFR NPTFR AT ' +
  'NDEBIT NCOTE NVITES NTRAC NTRACE NFRLIQ NUMLIQ%I KENT KENTU PROVEL MASK MESH EQUA NOMIMP';
const NAMES = 'TEXTE TEXTPR MNEMO NPERIAF NTRAC NAMETRAC';
const flot = (classes: string): string =>
  `XFLOT%R YFLOT%R NFLOT NFLOT_MAX X Y IKLE%I NELEM NELMAX NPOIN TAGFLO%I ${classes} SHPFLO%R ELTFLO%I MESH LT NIT AT`;

/** Release 8.4 also has each of these under the name USER_..., which it calls after its own work. */
const PAIRED: Readonly<Record<string, string | readonly [string, string]>> = {
  NOMVAR_TELEMAC2D: [NAMES, `${NAMES} N_NAMES_PRIV NAMES_PRIVE SECCURRENTS NADVAR -`],
  CORRXY: 'X Y NPOIN',
  DEF_ZONES: '',
  STRCHE: '',
  CORFON: '',
  CONDIN: '',
  HREF: '',
  LAGRAN: 'NLAG DEBLAG FINLAG',
  MASKOB: 'MASKEL%R X Y IKLE%I NELEM NELMAX NPOIN AT LT',
  CORPOR: 'TE5',
  CORSTR: '',
  BORD,
  DRAGFO: 'FUDRAG FVDRAG',
  FLOT: [flot(''), flot('CLSFLO%I')],
  PRERES_TELEMAC2D: '',
  UTIMP_TELEMAC2D: 'LT AT PTINIG LEOPRD PTINIL LISPRD',
  MESURES: 'LT AT',
};

export const FUNCTIONS: Readonly<Record<string, string>> = {
  Q: 'integer',
  SL: 'integer integer',
  VIT: 'integer integer',
  TR: 'integer integer integer integer',
  DEBSCE: 'double integer DSCE',
  TRSCE: 'double integer integer',
  VUSCE: 'double integer',
  VVSCE: 'double integer',
};

const ROUTINES: typeof PAIRED = {
  ...PAIRED,
  ...Object.fromEntries(Object.entries(PAIRED).map(([name, list]) => [`USER_${name}`, list])),
  ...FUNCTIONS,
  FRICTION_USER: '',
  CORVIS: '',
  METEO: [
    'PATMOS%R WINDX%R WINDY%R FUAIR FVAIR X Y AT LT NPOIN VENT ATMOS H%R T1%R GRAV ROEAU NORD PRIVE T2DFO1 T2D_FILES ' +
      'ENTET WATQUA PLUIE ATMOSEXCH OPTWIND WIND_SPD PATMOS_VALUE',
    'PATMOS%R WINDX%R WINDY%R FUAIR FVAIR AT LT NPOIN VENT ATMOS - - T2D_FILES ENTET PATMOS_VALUE WATQUA PLUIE OPTWIND WIND_SPD',
  ],
  DIFSOU:
    'TEXP TIMP YASMI TSCEXP HPROP TN TETAT NREJET ISCE DSCE2 TSCE2 MAXSCE MAXTRA AT DT MASSOU NTRAC - NSIPH - - - - ' +
    'NBUSE - - - - NWEIRS TYPSEUIL',
  OIL_FLOT:
    'PARTICULES NFLOT NFLOT_MAX MESH LT VOLDEV RHO_OIL NB_COMPO NB_HAP FMCOMPO TBCOMPO FMHAP TBHAP SOLU ETAL AREA NPLAN GRAV',
  USER_CONDIN_UV: '',
  USER_CONDIN_H: '',
  USER_CONDIN_TRAC: '',
  USER_RAIN: '',
  USER_Q: 'integer double',
  USER_SL: 'integer integer double',
  USER_VIT: 'double integer integer',
  USER_DEBSCE: 'double integer DSCE double',
  USER_TRSCE: 'double integer integer double',
  USER_VUSCE: 'double double integer',
  USER_VVSCE: 'double double integer',
  // It only prints how long the run took.
  ELAPSE: '',
};

export function isUserRoutine(name: string): boolean {
  return Object.hasOwn(ROUTINES, name);
}

const [LISTS_7, LISTS_8] = [0, 1].map(
  (release) =>
    new Map(
      Object.entries(ROUTINES).map(([name, lists]) => [
        name,
        (typeof lists === 'string' ? lists : lists[release]).match(/\S+/g) ?? [],
      ]),
    ),
);

export function argumentsOf(routine: string, release8: boolean): readonly string[] {
  return (release8 ? LISTS_8 : LISTS_7).get(routine) ?? [];
}
