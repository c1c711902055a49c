import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureAptPackages, programRequirement } from '../../infra/local-stack/prerequisites.ts';

/** Paths of new certificates: an authority, a server for 127.0.0.1, a client, and an authority that signed neither. */
export async function makeCertificates(folder: string) {
  await ensureAptPackages([programRequirement('openssl')], process.env, console.error);
  const make = (name, ...options) => {
    const [cert, key, both] = ['crt', 'key', 'pem'].map((ending) => join(folder, `${name}.${ending}`));
    const request = ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-days', '2'];
    execFileSync('openssl', [...request, '-subj', `/CN=${name}`, '-out', cert, '-keyout', key, ...options], {
      stdio: 'pipe',
    });
    writeFileSync(both, readFileSync(key, 'utf8') + readFileSync(cert, 'utf8'));
    return { cert, key, both };
  };
  const authority = make('authority');
  const signed = ['-CA', authority.cert, '-CAkey', authority.key, '-addext', 'basicConstraints=CA:FALSE'];
  return {
    authority,
    server: make('server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1'),
    client: make('client', ...signed),
    stranger: make('stranger'),
  };
}
