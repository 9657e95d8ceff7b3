// The bundler turns each sample into a module that exports its text.
declare module "samples/*" {
  const text: string;
  export default text;
}
