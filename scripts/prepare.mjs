// npm runs this after an install in a checkout, before it packs, and when it installs Taxiway from git.
import { existsSync } from 'node:fs';

const canBuild = existsSync(new URL('../node_modules/esbuild', import.meta.url));
// `npm ci --omit=dev` asks for the dependencies alone, and npm tells its scripts so by this variable.
if (canBuild || process.env.NODE_ENV !== 'production') await import('./build.mjs');
