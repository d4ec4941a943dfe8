/** Each match's first group stays, and the rest is secret. */
const SECRETS = [
  // A Spark Connect address's parameters become headers, any of which may be a credential.
  /(\bsc:\/\/[^\s;]*;)\S*[^\s.,:`"']/gi,
  /(\bhttps?:\/\/[^\s?]*\?)\S*[^\s.,:`"']/gi,
  /(:\/\/)[^\s/]+(?=@)/g,
  /((?:token|secret|password)=)[^\s`"']+/gi,
];

/** For text that may repeat a word of the command line. */
export function withoutSecrets(text: string): string {
  return SECRETS.reduce((shown, secret) => shown.replace(secret, "$1***"), text);
}
