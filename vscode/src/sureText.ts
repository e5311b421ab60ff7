const HEAD = 1 << 16;
const COMMENT = /\(\*.*?(\*\)|$)|\{.*?(\}|$)/gs;

/** A transition, or a word of the rules. */
const CERTAIN = /^\s*\d+\s*,\s*\d+\s*=|\b(TRANTO|DEATHIF|ENDSTAGE|ENDUNITTYPE)\b/i;
const POSSIBLE =
  /^\s*([A-Z_]\w*\s*=(?!=)|(INPUT|READ0?|IF|RUN|ORPROB|CLEAR|EXIT|SHOW|INITIAL_P\w*)\b|$)/i;

/** Whether a .mod file is a model: Go, Modula, AMPL and others use that ending too. The Eclipse plug-in has the same rule. */
export function looksLikeModel(text: string): boolean {
  const statements = text.slice(0, HEAD).replace(COMMENT, " ").split(";").slice(0, -1);
  return (
    statements.some((it) => CERTAIN.test(it)) ||
    (statements.length > 0 && statements.every((it) => POSSIBLE.test(it)))
  );
}
