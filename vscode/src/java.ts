import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

const MIN_RELEASE = 17;

/** The command that runs a Java that is new enough, or what to tell the user. */
export type JavaSearch = { command: string } | { problem: string };

/** Gives what a command prints about its version, or nothing if it cannot be run with some options. */
export type Probe = (command: string, ...options: string[]) => Promise<string | undefined>;

/** Windows looks for a bare command in the working folder first, so that must be one that can be trusted. */
export function probeIn(cwd: string): Probe {
  return async (command, ...options) => {
    try {
      return (
        await promisify(execFile)(command, [...options, "-version"], { cwd, timeout: 30_000 })
      ).stderr;
    } catch {
      return undefined;
    }
  };
}

/** Java refuses two collectors, so ours is left out if it clashes with the options in the environment. */
export async function collectorOptions(
  command: string,
  environment: NodeJS.ProcessEnv,
  probe: Probe,
): Promise<string[]> {
  const hasOptions =
    environment.JAVA_TOOL_OPTIONS || environment.JDK_JAVA_OPTIONS || environment._JAVA_OPTIONS;
  const ours = ["-XX:+UseSerialGC", "-Xmn16m"];
  return hasOptions && (await probe(command, ...ours)) === undefined ? [] : ours;
}

/** Java 8 and earlier call themselves 1.8 and so on. */
function featureRelease(banner: string | undefined): number | undefined {
  const release = banner?.match(/version "(?:1\.)?(\d+)/)?.[1];
  return release === undefined ? undefined : Number(release);
}

/** A folder given in the settings is the only one tried, so that a mistake in it is noticed. */
export async function findJava(
  configuredHome: string,
  environmentHome: string | undefined,
  probe: Probe,
): Promise<JavaSearch> {
  const inHome = (home: string): string => join(home, "bin", "java");
  const candidates = configuredHome
    ? [inHome(configuredHome)]
    : [...(environmentHome ? [inHome(environmentHome)] : []), "java"];
  let found = configuredHome ? `there is none in ${configuredHome}` : "none was found";
  for (const command of candidates) {
    const release = featureRelease(await probe(command));
    if (release !== undefined && release >= MIN_RELEASE) {
      return { command };
    }
    if (release !== undefined) {
      found = `${command} is Java ${release}`;
    }
  }
  return {
    problem: `relmodel needs Java ${MIN_RELEASE} or later, but ${found}. Install one, or set relmodel.java.home to its folder, and reload the window.`,
  };
}
