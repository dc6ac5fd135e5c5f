/** By mnemonic: the names in results of a model written in French. */
// prettier-ignore
const FRENCH_NAMES: Readonly<Record<string, string>> = {
  U: 'VITESSE U', V: 'VITESSE V', C: 'CELERITE', H: "HAUTEUR D'EAU", S: 'SURFACE LIBRE', B: 'FOND', F: 'FROUDE',
  Q: 'DEBIT SCALAIRE', K: 'ENERGIE TURBUL.', D: 'VISCOSITE TURB.', I: 'DEBIT SUIVANT X', J: 'DEBIT SUIVANT Y',
  M: 'VITESSE SCALAIRE', X: 'VENT X', Y: 'VENT Y', P: 'PRESSION ATMOS.', W: 'FROTTEMENT', A: 'DERIVE EN X',
  G: 'DERIVE EN Y', L: 'NBRE DE COURANT', MAXZ: 'COTE MAXIMUM', TMXZ: 'TEMPS COTE MAXI', MAXV: 'VITESSE MAXIMUM',
  TMXV: 'T VITESSE MAXI', US: 'VITESSE DE FROT.', WDIST: 'DIST PAROI', VISCSA: 'VISCOSITE SA',
};

export function frenchName(mnemonic: string, english: string): string {
  if (english === 'LONG. DISPERSION') return 'DISPERSION LONG.';
  return FRENCH_NAMES[mnemonic] ?? english.replace(/^(AMPLI|PHASE) PERIOD /, '$1 PERIODE');
}
