import { build } from 'esbuild';

const PAGE = 'services/dashboard/page';

await build({
  entryPoints: ['main.tsx', 'style.css', 'index.html', 'icon.svg'].map((file) => `${PAGE}/${file}`),
  loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
  assetNames: 'font',
  outdir: 'dist/dashboard',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
});
