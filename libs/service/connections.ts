/** Where the servers are, and how to log in. Secrets live only here, and are never logged. */

export interface TlsSettings {
  /** PEM text; the system's authorities are used without it. */
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

export interface DatabaseTls extends TlsSettings {
  /** If false the connection is encrypted, but the server's certificate is not checked. */
  readonly verify: boolean;
  /** The certificate must come from the authority, but need not name the host. */
  readonly takesAnyHost?: boolean;
}

export interface KafkaSettings {
  readonly brokers: readonly string[];
  /** What the brokers' logs and quotas know this process by. */
  readonly clientId?: string;
  readonly tls?: TlsSettings;
  readonly sasl?: {
    readonly mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512';
    readonly username: string;
    readonly password: string;
  };
}

export interface RegistrySettings {
  /** Without credentials. */
  readonly url: string;
  readonly auth?: { readonly username: string; readonly password: string };
  readonly tls?: TlsSettings;
}

export interface MysqlSettings {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database: string;
  readonly tls?: DatabaseTls;
  /** Lets MySQL 8.4 logins work without TLS, by fetching the server's RSA key. */
  readonly allowPublicKeyRetrieval: boolean;
}

export interface CassandraSettings {
  readonly hosts: readonly { readonly host: string; readonly port: number }[];
  readonly keyspace: string;
  readonly login?: { readonly username: string; readonly password: string };
  readonly tls?: DatabaseTls;
  /** Needed only where the cluster has several. */
  readonly dataCenter?: string;
}

export interface Connections {
  readonly kafka: KafkaSettings;
  readonly registry: RegistrySettings;
  readonly mysql: MysqlSettings;
}
