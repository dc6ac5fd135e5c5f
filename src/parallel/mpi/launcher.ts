/** What a launcher such as mpirun or srun tells each process that it starts. */
export interface Launcher {
  readonly name: string;
  readonly rank: number;
  readonly size: number;
  /** The MPI libraries that may go with it, the likeliest first. */
  readonly libraries: readonly string[];
}

const OPEN_MPI = ['libmpi.so.40', 'libmpi.40.dylib'];
/** Intel MPI, MVAPICH and Cray's MPI share MPICH's interface. */
const MPICH = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];

type Environment = Readonly<Record<string, string | undefined>>;

/**
 * Nothing, unless this process is one of several. A batch script of Slurm's has SLURM_NTASKS too, but only the tasks
 * that srun starts are in a step.
 */
export function detectLauncher(environment: Environment = process.env): Launcher | undefined {
  const known: readonly [name: string, rank: string, size: string, libraries: readonly string[]][] = [
    ["Open MPI's mpirun", 'OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE', OPEN_MPI],
    ["MPICH's mpiexec, or srun with PMI", 'PMI_RANK', 'PMI_SIZE', MPICH],
    ["Slurm's srun", 'SLURM_PROCID', 'SLURM_STEP_NUM_TASKS', [...OPEN_MPI, ...MPICH]],
  ];
  for (const [name, rankName, sizeName, usual] of known) {
    const [rank, size] = [Number(environment[rankName]), Number(environment[sizeName])];
    if (!Number.isInteger(rank) || !Number.isInteger(size)) continue;
    const chosen = environment.TELEMAC2D_MPI_LIBRARY;
    return size > 1 ? { name, rank, size, libraries: chosen ? [chosen] : usual } : undefined;
  }
  return undefined;
}

/**
 * From the main thread, before any library is loaded: a worker's environment is only a copy. UCX, which both MPIs may use,
 * tests its hooks on memory by moving the end of the heap. If another thread allocates meanwhile, that memory is lost.
 */
export function prepareForMpi(): void {
  process.env.UCX_MEM_EVENTS ??= 'no';
}
