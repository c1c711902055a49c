import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ManagedProcess } from '../../../infra/local-stack/managed-process.ts';
import { freePort, LOOPBACK } from '../../../infra/local-stack/ports.ts';
import { condaProgram } from '../../testing/conda.ts';
import { run } from './tools.ts';

/** Kubernetes without nodes, on loopback. Its controllers make pods, which are admitted or refused, and never run. */
export class ControlPlane {
  #folder = mkdtempSync(join(tmpdir(), 'taxiway-kubernetes-'));
  #processes = [];

  async start() {
    const [etcd, peers] = [`http://${LOOPBACK}:${await freePort()}`, `http://${LOOPBACK}:${await freePort()}`];
    const port = await freePort();
    this.#writeLogin(port);
    await this.#launch('etcd', {
      'listen-client-urls': etcd,
      'advertise-client-urls': etcd,
      'listen-peer-urls': peers,
      'initial-advertise-peer-urls': peers,
      'initial-cluster': `default=${peers}`,
    });
    const server = await this.#launch('kube-apiserver', {
      'etcd-servers': etcd,
      'bind-address': LOOPBACK,
      'advertise-address': LOOPBACK,
      'endpoint-reconciler-type': 'none',
      'secure-port': port,
      'cert-dir': '.',
      'token-auth-file': 'tokens.csv',
      'authorization-mode': 'RBAC',
      'service-cluster-ip-range': '10.0.0.0/24',
      'service-account-issuer': 'test',
      'service-account-key-file': 'accounts.key',
      'service-account-signing-key-file': 'accounts.key',
    });
    await server.waitUntil(() => server.log().includes('Serving securely'));
    await server.waitUntil(() => this.kubectl(['get', '--raw=/readyz']).catch(() => false));
    await this.#launch('kube-controller-manager', {
      kubeconfig: 'kubeconfig',
      controllers: 'deployment,replicaset,statefulset,job,serviceaccount',
      'secure-port': 0,
      'leader-elect': false,
      'kube-api-qps': 200,
    });
  }

  async kubectl(args, input = '') {
    const flags = ['--kubeconfig=kubeconfig', '--cache-dir=cache'];
    return run([await condaProgram('kubectl'), ...flags, ...args], { cwd: this.#folder, input });
  }

  /** An unknown field is refused. So is a pod that the namespace's policy would only warn of. */
  apply(items) {
    const list = JSON.stringify({ apiVersion: 'v1', kind: 'List', items });
    return this.kubectl(['apply', '--validate=strict', '--warnings-as-errors', '--filename=-'], list);
  }

  /** Makes the kinds of an operator known, with any content. */
  async define(resources) {
    const definitions = resources.map(({ apiVersion, kind }) => {
      const [[group, name], plural] = [apiVersion.split('/'), `${kind.toLowerCase()}s`];
      const schema = { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } };
      return {
        apiVersion: 'apiextensions.k8s.io/v1',
        kind: 'CustomResourceDefinition',
        metadata: { name: `${plural}.${group}` },
        spec: {
          group,
          scope: 'Namespaced',
          names: { kind, plural },
          versions: [{ name, served: true, storage: true, schema }],
        },
      };
    });
    await this.apply(definitions);
    await this.kubectl(['wait', '--for=condition=established', 'customresourcedefinitions', '--all']);
  }

  async stop() {
    await Promise.all(this.#processes.map((process) => process.stop('SIGKILL')));
    rmSync(this.#folder, { recursive: true, force: true });
  }

  async #launch(name, flags) {
    const path = join(this.#folder, name);
    const process = new ManagedProcess(name, { pidFile: `${path}.pid`, logFile: `${path}.log` });
    this.#processes.push(process);
    const args = Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`);
    await process.launch([await condaProgram(name), ...args], { cwd: this.#folder });
    return process;
  }

  #writeLogin(port) {
    const token = randomBytes(16).toString('hex');
    const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const cluster = { server: `https://${LOOPBACK}:${port}`, 'certificate-authority': 'apiserver.crt' };
    const files = {
      'accounts.key': privateKey.export({ type: 'sec1', format: 'pem' }),
      'tokens.csv': `${token},test,test,system:masters\n`,
      kubeconfig: JSON.stringify({
        clusters: [{ name: 'test', cluster }],
        users: [{ name: 'test', user: { token } }],
        contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
        'current-context': 'test',
      }),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.#folder, name), text);
  }
}
