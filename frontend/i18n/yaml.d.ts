declare module "*.yaml" {
  const dictionary: import("./define-messages.ts").Dictionary;
  export default dictionary;
}
