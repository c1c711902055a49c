import { chmodSync, cpSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import dockerignore from '@balena/dockerignore';
import { DockerfileParser } from 'dockerfile-ast';
import { ROOT, readProjectFile, run, shellEnvironment } from './tools.ts';

/** Leaves out what .dockerignore does. A folder that it hides is entered if a later line lets part of it back in. */
function copyContext(folder) {
  const rules = readProjectFile('.dockerignore');
  const matcher = dockerignore({ ignorecase: false }).add(rules);
  const isSent = (path) => path === '' || !matcher.ignores(path) || rules.includes(`\n!${path}/`);
  cpSync(ROOT, folder, { recursive: true, filter: (source) => isSent(relative(ROOT, source)) });
  // As in a clone that was made under umask 077.
  for (const path of readdirSync(folder, { recursive: true }).map((name) => join(folder, name))) {
    chmodSync(path, statSync(path).mode & 0o700);
  }
}

export function assembleImage(folder) {
  const context = join(folder, 'context');
  copyContext(context);
  return follow('infra/Dockerfile', context, folder, new Map());
}

/** `base` with the plug-ins of the folder `context`. */
export function assemblePluginImage(folder, base, context) {
  return follow('infra/plugins/Dockerfile', context, folder, new Map([['taxiway:local', base]]));
}

/**
 * Follows a Dockerfile without an engine: each stage is a folder, and this machine's Node and npm stand in for a base
 * image that `stages` lacks. Returns the last stage.
 */
async function follow(dockerfile, context, folder, stages) {
  const defaults = {};
  let stage = {};
  const inStage = (path) => join(stage.root, resolve(stage.workdir, path));
  const steps = {
    ARG(_, [pair]) {
      const [name, value] = pair.split('=');
      defaults[name] = value;
    },
    FROM(instruction) {
      const name = instruction.getBuildStage() ?? 'last';
      const parent = stages.get(instruction.getImage().replace(/\$\{(\w+)\}/, (_, name) => defaults[name]));
      stage = { workdir: '/', env: {}, ...parent, root: join(folder, name) };
      if (parent) cpSync(parent.root, stage.root, { recursive: true, verbatimSymlinks: true });
      stages.set(name, stage);
    },
    WORKDIR(_, [path]) {
      stage.workdir = resolve(stage.workdir, path);
      mkdirSync(inStage('.'), { recursive: true });
    },
    COPY(instruction, words) {
      const from = instruction.getFromFlag();
      const target = words.at(-1);
      for (const name of words.slice(0, -1)) {
        const source = join(from ? stages.get(from.getValue()).root : context, name);
        const goesInside = target.endsWith('/') && statSync(source).isFile();
        cpSync(source, inStage(goesInside ? target + basename(name) : target), {
          recursive: true,
          verbatimSymlinks: true,
        });
      }
    },
    async RUN(instruction) {
      const env = { ...shellEnvironment(), ...stage.env, npm_config_prefer_offline: 'true' };
      await run(['sh', '-c', `umask 022; ${instruction.getArgumentsContent()}`], { cwd: inStage('.'), env });
    },
    ENV(instruction) {
      const pairs = instruction.getProperties().map((property) => [property.getName(), property.getValue()]);
      stage.env = { ...stage.env, ...Object.fromEntries(pairs) };
    },
    USER(_, [user]) {
      stage.user = user;
    },
    ENTRYPOINT(instruction) {
      stage.entrypoint = JSON.parse(instruction.getArgumentsContent());
    },
    CMD(instruction) {
      stage.args = JSON.parse(instruction.getArgumentsContent());
    },
  };
  for (const instruction of DockerfileParser.parse(readProjectFile(dockerfile)).getInstructions()) {
    const step = steps[instruction.getKeyword()];
    if (!step) throw new Error(`The test cannot follow ${instruction.getKeyword()} yet.`);
    await step(
      instruction,
      instruction.getArguments().map((word) => word.getValue()),
    );
  }
  return stage;
}
