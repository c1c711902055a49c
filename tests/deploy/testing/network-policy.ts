/** Kubernetes's rules for network policies, as far as ours use them. A pod is `{ labels, namespaceLabels? }`. */

function selects({ matchLabels = {}, matchExpressions = [] }, labels) {
  return (
    Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
    matchExpressions.every(({ key, operator, values }) => operator === 'In' && values.includes(labels[key]))
  );
}

/** A pod with `namespaceLabels` lies in another namespace than the policies. */
function isPeer({ podSelector = {}, namespaceSelector }, { labels, namespaceLabels }) {
  const isInScope = namespaceSelector ? selects(namespaceSelector, namespaceLabels ?? {}) : !namespaceLabels;
  return isInScope && selects(podSelector, labels);
}

function lets(policies, direction, pod, other, port) {
  const inForce = policies.filter((policy) => policy.policyTypes.includes(direction) && isPeer(policy, pod));
  const passes = ({ ports, from, to, peers = from ?? to }) =>
    ports.some((open) => open.port === port) && (!peers || peers.some((peer) => isPeer(peer, other)));
  return inForce.length === 0 || inForce.some((policy) => policy[direction.toLowerCase()]?.some(passes));
}

/** The policy that Strimzi makes for its listeners. */
function strimziPolicy({ metadata, spec }) {
  return {
    podSelector: { matchLabels: { 'strimzi.io/name': `${metadata.name}-kafka` } },
    policyTypes: ['Ingress'],
    ingress: spec.kafka.listeners.map(({ port, networkPolicyPeers }) => ({
      ports: [{ port }],
      from: networkPolicyPeers,
    })),
  };
}

export function mayConnect(resources, client, server, port) {
  const policies = [
    ...resources.filter(({ kind }) => kind === 'NetworkPolicy').map(({ spec }) => spec),
    ...resources.filter(({ kind }) => kind === 'Kafka').map(strimziPolicy),
  ];
  return lets(policies, 'Egress', client, server, port) && lets(policies, 'Ingress', server, client, port);
}
