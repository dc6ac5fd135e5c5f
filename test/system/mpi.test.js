// Needs Debian's openmpi-bin, mpich and iproute2, and root for the network namespaces.
import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSelafin } from 'telemac2d-wasm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { steeringText } from '../../bench/models/write-model.js';
import { COMMAND, start, telemac2d, writeCanal } from '../cli/command.js';
import { listed } from '../support/run.js';

const OPEN_MPI = ['mpirun.openmpi', '--allow-run-as-root', '--oversubscribe'];
const LAUNCHERS = { 'Open MPI': OPEN_MPI, MPICH: ['mpirun.mpich'] };
const RICH = {
  'NUMBER OF TRACERS': 1,
  'PRESCRIBED TRACERS VALUES': [0, 1],
  'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,T1,MAXZ,N',
  'FORTRAN FILE': 'user.mjs',
};
const HOOKS = `
  export const beforeStep = ({ step, depth }) => void (step === 3 && (depth[200] += 0.5));
  export const beforeOutput = (model) => model.output('N').set(model.u);`;
const ESTIMATION = {
  'PARAMETER ESTIMATION': 'FRICTION, STEADY',
  'DEFINITION OF ZONES': true,
  'TOLERANCES FOR IDENTIFICATION': [0, 0, 0, 1e-4],
  'FORTRAN FILE': 'user.mjs',
  'FRICTION COEFFICIENT': 40,
  'REFERENCE FILE': 'measured.slf',
  'RESULTS FILE': 'result.slf',
};
const ENDLESS = { 'NUMBER OF TIME STEPS': 1e7, 'GRAPHIC PRINTOUT PERIOD': 10 };

const resultsIn = (folder) => readFileSync(join(folder, 'result.slf'));
const messagesIn = (stderr) => stderr.match(/^telemac2d: .*/gm);

async function richCanal() {
  const folder = writeCanal(RICH);
  writeFileSync(join(folder, 'user.mjs'), HOOKS);
  expect((await telemac2d(folder, '--ncsize=2', 'case.cas')).code).toBe(0);
  const onThreads = resultsIn(folder);
  writeFileSync(join(folder, 'result.slf'), '');
  return { folder, onThreads };
}

/** The processes of the job that a launcher started, by rank. */
function ranksUnder(parent) {
  const found = [];
  const visit = (id) => {
    const rank = /\0(?:OMPI_COMM_WORLD|PMI)_RANK=(\d+)/.exec(`\0${readFileSync(`/proc/${id}/environ`, 'latin1')}`);
    if (rank) found[rank[1]] = id;
    else readFileSync(`/proc/${id}/task/${id}/children`, 'utf8').match(/\d+/g)?.map(Number).forEach(visit);
  };
  visit(parent);
  return found;
}

describe.each(Object.entries(LAUNCHERS))('under %s', (_, launcher) => {
  const launch = (folder) => start(folder, [...launcher, '-np', '3', ...COMMAND, 'case.cas']);
  const whenRunning = ({ printed }) => vi.waitUntil(() => /ITERATION +25 /.test(printed.stdout), { timeout: 120_000 });

  test('three ranks give the bytes of threads, with user code, and one listing', async () => {
    const { folder, onThreads } = await richCanal();
    const { code, stdout, stderr } = await launch(folder).ended;
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout.match(/CORRECT END OF RUN|SUBDOMAINS: 3/g)).toHaveLength(2);
    expect(resultsIn(folder).equals(onThreads)).toBe(true);
  });

  test("UCX's hooks on memory, which race with our threads, are off in the process's own environment", async () => {
    const folder = writeCanal({ 'FORTRAN FILE': 'user.mjs' });
    writeFileSync(
      join(folder, 'user.mjs'),
      'export const bottom = (model) => model.log(`EVENTS ${process.env.UCX_MEM_EVENTS}`);',
    );
    const { stdout } = await start(folder, [...launcher, '-np', '2', ...COMMAND, 'case.cas']).ended;
    expect(stdout).toContain('EVENTS no');
  });

  test('the ranks stay for all the runs of an estimation', async () => {
    const folder = writeCanal({ 'FRICTION COEFFICIENT': 25, 'RESULTS FILE': 'measured.slf' });
    await telemac2d(folder, 'case.cas');
    writeFileSync(join(folder, 'user.mjs'), 'export const zones = (model, { zone }) => zone.fill(1);');
    appendFileSync(join(folder, 'case.cas'), steeringText(ESTIMATION));
    const { code, stdout } = await launch(folder).ended;
    expect(code).toBe(0);
    // The cost has fallen to 1e-4, so the error to a hundredth of 15.
    expect(listed(stdout, 'FRICTION OF ZONE 1')).toBeCloseTo(25, 0.5);
  });

  test.each([
    [{ 'TIME STEPP': 1 }, /TIME STEPP is not a keyword/],
    [{ 'PRESCRIBED FLOWRATES': [0, -1e4] }, /Liquid boundary 2|finite|diverged/],
  ])('a failure ends the job, and is told once: %j', async (steering, cause) => {
    const { code, stderr } = await launch(writeCanal(steering)).ended;
    expect(code).not.toBe(0);
    expect(messagesIn(stderr).filter((line) => !line.includes('warning'))).toEqual([expect.stringMatching(cause)]);
  });

  test('killing a rank ends the job, and leaves the frames written so far', async () => {
    const folder = writeCanal(ENDLESS);
    const job = launch(folder);
    await whenRunning(job);
    process.kill(ranksUnder(job.child.pid)[2], 'SIGKILL');
    expect((await job.ended).code).not.toBe(0);
    expect(openSelafin(join(folder, 'result.slf')).times.slice(0, 3)).toEqual([0, 20, 40]);
  });

  test("a scheduler's signal to every rank saves a restart file", async () => {
    const folder = writeCanal({ ...ENDLESS, 'RESTART MODE': true, 'RESTART FILE': 'restart.slf' });
    const job = launch(folder);
    await whenRunning(job);
    for (const id of ranksUnder(job.child.pid)) process.kill(id, 'SIGTERM');
    await job.ended;
    expect(openSelafin(join(folder, 'restart.slf')).times[0]).toBeGreaterThanOrEqual(50);
  });
});

test("another launcher's library never makes separate runs", async () => {
  const folder = writeCanal();
  const mismatched = [...OPEN_MPI, '-x', 'TELEMAC2D_MPI_LIBRARY=libmpich.so.12', '-np', '2', ...COMMAND, 'case.cas'];
  const { code, stderr } = await start(folder, mismatched).ended;
  expect(code).not.toBe(0);
  expect(messagesIn(stderr)).toEqual([expect.stringContaining("not that launcher's MPI")]);
  expect(existsSync(join(folder, 'result.slf'))).toBe(false);
});

test('ranks in two network namespaces exchange over TCP, with the same bytes', async () => {
  const ip = (line) => execFileSync('ip', line.split(' '), { encoding: 'utf8' });
  const hosts = [1, 2].map((k) => ({ name: `t2d${process.pid}n${k}`, address: `10.77.0.${k}` }));
  for (const { name } of hosts) {
    ip(`netns add ${name}`);
    onTestFinished(() => void ip(`netns delete ${name}`));
  }
  ip(`link add wire netns ${hosts[0].name} type veth peer name wire netns ${hosts[1].name}`);
  for (const { name, address } of hosts) {
    for (const line of [`address add ${address}/24 dev wire`, 'link set wire up', 'link set lo up'])
      ip(`-n ${name} ${line}`);
  }
  const { folder, onThreads } = await richCanal();
  // It stands in for ssh: the first argument is the host, and the rest a line of shell.
  const agent = join(folder, 'enter');
  writeFileSync(agent, `#!/bin/sh\nshift\nexec ip netns exec ${hosts[1].name} sh -c "$*"\n`, { mode: 0o755 });
  const settings = { plm_rsh_agent: agent, pml: 'ob1', btl: 'tcp,self', btl_tcp_if_include: 'wire', rtc: '^hwloc' };
  const flags = Object.entries(settings).flatMap((setting) => ['--mca', ...setting]);
  const { code, stderr } = await start(folder, [
    ...['ip', 'netns', 'exec', hosts[0].name, ...OPEN_MPI, ...flags, '--bind-to', 'none'],
    ...['--host', hosts.map(({ address }) => address).join(','), '-np', '2', ...COMMAND, 'case.cas'],
  ]).ended;
  expect(code, stderr).toBe(0);
  expect(resultsIn(folder).equals(onThreads)).toBe(true);
  const [{ stats64 }] = JSON.parse(ip(`-n ${hosts[0].name} -json -stats link show wire`));
  // Every step has several exchanges, and each is several packets.
  expect(stats64.rx.packets).toBeGreaterThan(200);
});
