/** build.js gives a style sheet as its text. */
declare module '*/embed.css' {
  const text: string;
  export default text;
}
