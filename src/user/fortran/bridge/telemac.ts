// TELEMAC, as the translator sees it.
import type { DerivedType, Host, HostProcedure, HostVariable } from '../host.js';
import { ALGEBRA } from './library/algebra.js';
import type { Library } from './library/define.js';
import { GEOMETRY } from './library/geometry.js';
import { PARTICLES } from './library/particles.js';
import { PRESCRIBED } from './library/prescribed.js';
import { SERVICES } from './library/services.js';
import { BIEF_FILE, BIEF_OBJ, BiefObject, OIL_PART } from './objects.js';
import { BOUNDARY_VARIABLES } from './variables/boundary.js';
import type { Definitions } from './variables/define.js';
import { FIELD_VARIABLES } from './variables/fields.js';
import { KEYWORD_VARIABLES } from './variables/keywords.js';
import { BIEF_MESH, MESH_VARIABLES } from './variables/mesh.js';
import { OUTPUT_VARIABLES } from './variables/outputs.js';
import { PARTICLE_VARIABLES } from './variables/particles.js';
import type { Workspace } from './workspace.js';

export const VARIABLES: Definitions = {
  ...KEYWORD_VARIABLES,
  ...MESH_VARIABLES,
  ...FIELD_VARIABLES,
  ...BOUNDARY_VARIABLES,
  ...OUTPUT_VARIABLES,
  ...PARTICLE_VARIABLES,
};

const LIBRARY: Library = { ...ALGEBRA, ...GEOMETRY, ...PARTICLES, ...PRESCRIBED, ...SERVICES };
const TYPES: readonly DerivedType[] = [BIEF_OBJ, BIEF_MESH, BIEF_FILE, OIL_PART];

/** The variables of each module. */
const MODULES: Readonly<Record<string, RegExp>> = {
  DECLARATIONS_TELEMAC2D: /^/,
  DECLARATIONS_TELEMAC: /^K(ADH|INC|LOG|SORT|ENTU?|NEU|DIR|DDL|OND)$/,
  DECLARATIONS_SPECIAL: /^(LU|LNG)$/,
  BIEF: /^(NCSIZE|IPID)$/,
  BIEF_DEF: /^(NCSIZE|IPID)$/,
  ALGAE_TRANSP: /^ALGAE_START$/,
};

/** None of TELEMAC's variables has such a name. */
const LOOP_COUNTER = /^[I-N][I-N\d]?$/;

export function telemac(workspace: Workspace): Host {
  const variables = new Map<string, HostVariable>();
  return {
    variable(module, name) {
      if (!Object.hasOwn(VARIABLES, name) || !MODULES[module]?.test(name)) return undefined;
      const { type, rank } = VARIABLES[name];
      if (!variables.has(name)) variables.set(name, { type, rank, storage: () => workspace.variable(name) });
      return variables.get(name);
    },
    type: (name) => TYPES.find((type) => type.name === name),
    create: (type) => (type === BIEF_OBJ ? () => new BiefObject(workspace, '') : undefined),
    procedure(name): HostProcedure | undefined {
      if (!Object.hasOwn(LIBRARY, name)) return undefined;
      const { signature, result, generic, run } = LIBRARY[name];
      const lists = (typeof signature === 'string' ? signature : signature[Number(workspace.release8)]).split('|');
      const [required, optional = []] = lists.map((list) => list.match(/\w+/g) ?? []);
      return {
        parameters: [...required, ...optional],
        required: required.length,
        result,
        generic,
        run: (...args) => run(workspace, ...args),
      };
    },
    mayHide: (module, name) =>
      module.startsWith('DECLARATIONS_') && module !== 'DECLARATIONS_SPECIAL' && !LOOP_COUNTER.test(name),
  };
}
