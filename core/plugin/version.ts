/** The version of the plugin interface. It rises only when plugins gain something that an older core lacks. */
export const PLUGIN_API = 1;
