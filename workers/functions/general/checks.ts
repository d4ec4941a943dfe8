import { VolleyError } from "../../../partitions/errors.js";
import { VOID } from "../../../partitions/types/data-type.js";
import { family } from "../definition.js";
import { boolean, optional, string, verbatim } from "../params.js";

const RAISED = "USER_RAISED_EXCEPTION";

function raise(message: string | null): never {
  throw new VolleyError(RAISED, String(message));
}

export const checks = family({
  raise_error: {
    doc: "Fails the job with a message.",
    example: ["if(1 < 2, 'fine', raise_error('out of order'))", "fine"],
    params: [verbatim(string("message"))],
    returns: VOID,
    nullable: true,
    display: ([message]) => `raise_error(${RAISED}, map(errorMessage, ${message}))`,
    prepare: () => ({ run: raise, takesNulls: true }),
  },
  assert_true: {
    doc: "Null if the condition is true. Otherwise it fails the job, with the message if there is one.",
    example: ["assert_true(1 < 2, 'out of order')", null],
    params: [boolean("condition"), optional(verbatim(string("message")))],
    returns: VOID,
    nullable: true,
    display: ([condition, message = `'${condition}' is not true!`]) => `assert_true(${condition}, ${message})`,
    emit: (code, site) =>
      code.choose(VOID, (give) => {
        const condition = code.evaluate(site.args[0]);
        code.when(`${condition.isNull} || !${code.valueOf(condition)}`, () => {
          const fail = (): never => {
            throw site.error(RAISED, "The condition is not true");
          };
          if (site.args.length === 1) return give({ type: VOID, isNull: "false", value: `${code.reference(fail)}()` });
          const message = code.evaluate(site.args[1]);
          give({
            type: VOID,
            isNull: "false",
            value: `${code.reference(raise)}(${message.isNull} ? null : ${code.valueOf(message)})`,
          });
        });
      }),
  },
});
