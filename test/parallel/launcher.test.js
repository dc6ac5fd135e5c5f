import { expect, test } from 'vitest';
import { detectLauncher } from '../../src/parallel/mpi/launcher.js';
import { inShell, writeCanal } from '../cli/command.js';

test.each([
  [{ OMPI_COMM_WORLD_RANK: '2', OMPI_COMM_WORLD_SIZE: '4', SLURM_PROCID: '0', SLURM_STEP_NUM_TASKS: '2' }, /Open MPI/],
  [{ PMI_RANK: '2', PMI_SIZE: '4' }, /MPICH/],
  [{ SLURM_PROCID: '2', SLURM_STEP_NUM_TASKS: '4' }, /srun/],
])('a launcher is known by its variables: %j', (environment, name) => {
  expect(detectLauncher(environment)).toMatchObject({ rank: 2, size: 4, name: expect.stringMatching(name) });
});

test.each([[{}], [{ PMI_RANK: '0', PMI_SIZE: '1' }], [{ SLURM_PROCID: '0', SLURM_NTASKS: '64' }]])(
  'a process on its own, or a batch script, uses threads: %j',
  (environment) => expect(detectLauncher(environment)).toBeUndefined(),
);

test('a launcher without a usable library is an error, and nothing is written', async () => {
  const line = 'PMI_RANK=0 PMI_SIZE=2 TELEMAC2D_MPI_LIBRARY=./none.so "$@" case.cas; echo "code $?"; ls';
  const { stdout, stderr } = await inShell(writeCanal(), line);
  expect(stderr).toMatch(/^telemac2d: .*started 2 processes, but (no MPI library can be loaded|the package koffi)/);
  expect(stdout).toContain('code 1');
  expect(stdout).not.toMatch(/^result.slf$/m);
});
