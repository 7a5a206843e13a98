// Objections that only one oracle makes. Alone, each gives a disputed graph; a graph with one of each is disputed all the same.
const OBJECTIONS = {
  guild: [
    // In Federation 1, it does not know that a gateway can ask any service for a field of `Query`.
    /type "Query" has no @key defined/,
  ],
  apollo: [
    /@override cannot be used on field .* is marked with directive "@\w*(requires|provides)"/,
    /should not be part of a @requires since it is already "effectively" provided/,
    /Unknown directive "@(inaccessible|override)".* is a federation 1 schema/,
  ],
};

/** Whether the other oracle composes past every error of a refusal. */
export const isOverruled = ({ messages }, oracle) => messages.every((message) => OBJECTIONS[oracle].some((objection) => objection.test(message)));
