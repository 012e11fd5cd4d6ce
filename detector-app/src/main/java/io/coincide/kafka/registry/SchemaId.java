package io.coincide.kafka.registry;

/** How a record names a schema in a registry. */
public record SchemaId(Kind kind, String id) {
    /** The registries' ways of numbering, each with the path under which it is looked up. */
    public enum Kind {
        ID("schema", "/schemas/ids/"),
        GUID("schema", "/schemas/guids/"),
        APICURIO_GLOBAL("Apicurio's global id", SchemaRegistry.APICURIO + "/ids/globalIds/"),
        APICURIO_CONTENT("Apicurio's content id", SchemaRegistry.APICURIO + "/ids/contentIds/");

        private final String noun;
        private final String path;

        Kind(String noun, String path) {
            this.noun = noun;
            this.path = path;
        }

        public SchemaId of(Object id) {
            return new SchemaId(this, id.toString());
        }
    }

    String path() {
        return kind.path + id;
    }

    @Override
    public String toString() {
        return kind.noun + " " + id;
    }
}
