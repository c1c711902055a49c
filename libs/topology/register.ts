/** `node --import taxiway/register` lets any supported Node run TypeScript as Taxiway loads it, such as a plug-in's tests. */
import { register } from 'node:module';

register('./plugin-hooks.js', import.meta.url);
