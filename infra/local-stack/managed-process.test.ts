import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ManagedProcess } from './managed-process.ts';
import { startTimeFromPs, startTimeOf } from './process-identity.mjs';
import { scratchFolder } from './testing/scratch.ts';

function managed() {
  const folder = scratchFolder();
  const files = { pidFile: join(folder, 'pid'), logFile: join(folder, 'log') };
  const subject = new ManagedProcess('sleeper', files);
  onTestFinished(() => subject.stop('SIGKILL'));
  return { subject, files };
}

test('a later command finds the process and stops it, even while it is suspended', async () => {
  const { subject, files } = managed();
  await subject.launch(['sleep', '60']);
  const pid = subject.pid as number;
  process.kill(pid, 'SIGSTOP');
  const later = new ManagedProcess('sleeper', files);
  expect(later.pid).toBe(pid);
  await later.stop();
  expect(startTimeOf(pid)).toBeUndefined();
});

test('a pid that now belongs to another process is neither trusted nor signalled', async () => {
  const { subject, files } = managed();
  await subject.launch(['sleep', '60']);
  const pid = subject.pid as number;
  const record = readFileSync(files.pidFile, 'utf8');
  writeFileSync(files.pidFile, `${pid}\n${startTimeOf(process.ppid)}\n`);
  expect(subject.pid).toBeUndefined();
  await subject.stop();
  writeFileSync(files.pidFile, record);
  expect(subject.pid).toBe(pid);
});

test('a program that does not exist is named', async () => {
  await expect(managed().subject.launch(['/no/such/program'])).rejects.toThrow('/no/such/program cannot be run');
});

test.each([startTimeOf, startTimeFromPs])('a zombie is dead (%o)', async (startTime) => {
  // `sleep` never collects the child that it inherits from the shell.
  const parent = spawn('sh', ['-c', 'sleep 60 & echo $!; exec sleep 60']);
  onTestFinished(() => void parent.kill());
  const pid = Number(await once(parent.stdout, 'data'));
  const whileAlive = startTime(pid);
  process.kill(pid, 'SIGKILL');
  expect(whileAlive).toMatch(/\d/);
  await vi.waitFor(() => expect(startTime(pid)).toBeUndefined(), 10_000);
});
