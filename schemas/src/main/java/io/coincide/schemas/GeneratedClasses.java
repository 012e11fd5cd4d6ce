package io.coincide.schemas;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.AvroGenerated;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.avro.util.ClassSecurityValidator.ClassSecurityPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the class of each of our schemas. Avro by itself loads none that it has not been told to trust, so the build
 * makes this the model of every generated record. It works whatever validator the application sets, and whenever.
 */
final class GeneratedClasses extends SpecificData {
    private static final String PACKAGE = GeneratedClasses.class.getPackageName();

    static {
        // For readers that are made from a schema alone, which use Avro's shared model and not this one.
        ClassSecurityPredicate earlier = ClassSecurityValidator.getGlobal();
        ClassSecurityValidator.setGlobal(new ClassSecurityPredicate() {
            @Override
            public boolean isTrusted(Class<?> type) {
                return isOurs(type) || earlier.isTrusted(type);
            }

            @Override
            public void forbiddenClass(String name) {
                earlier.forbiddenClass(name);
            }
        });
    }

    private final Map<String, Class<?>> found = new ConcurrentHashMap<>();

    private static boolean isOurs(Class<?> type) {
        return type.getPackageName().equals(PACKAGE) && type.isAnnotationPresent(AvroGenerated.class);
    }

    @Override
    public Class<?> getClass(Schema schema) {
        boolean named = schema.getType() == Schema.Type.RECORD || schema.getType() == Schema.Type.ENUM;
        Class<?> ours = named && PACKAGE.equals(schema.getNamespace())
                ? found.computeIfAbsent(schema.getFullName(), GeneratedClasses::load)
                : null;
        return ours != null ? ours : super.getClass(schema);
    }

    private static @Nullable Class<?> load(String name) {
        try {
            Class<?> type = Class.forName(name, false, GeneratedClasses.class.getClassLoader());
            return isOurs(type) ? type : null;
        } catch (ClassNotFoundException e) {
            return null;
        }
    }
}
