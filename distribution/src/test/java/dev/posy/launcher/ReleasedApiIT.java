package dev.posy.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the shipped bundles to every release. A release's file lists what a program could rely on, one thing to a line, and
 * each line must still be true. Whatever a program may have taken to be complete stands whole on one line: an enum's
 * constants, a sealed type's kinds, a record's components and an interface's abstract methods. So these cannot grow.
 */
class ReleasedApiIT {
    private static final Pattern EXPORT = Pattern.compile("([\\w.]+);(?:uses:=\"[^\"]*\";)?version=\"(\\d+)\\.");

    /**
     * Writes the lines for a distribution's folder, to be kept when it is released. They are those of the exported packages,
     * and of the components that the last release offered for a plain class path. Any other class is public only for its own
     * bundle's sake.
     *
     * @param arguments the folder, the last release's file, and the file to write
     */
    public static void main(String[] arguments) throws IOException {
        Set<String> surface = surface(Path.of(arguments[0]));
        Set<String> offered = Stream.concat(
                        Files.readAllLines(Path.of(arguments[1])).stream(),
                        surface.stream().filter(line -> line.contains(" is exported ")))
                .map(ReleasedApiIT::subject)
                .collect(Collectors.toSet());
        Set<String> internal = surface.stream()
                .map(ReleasedApiIT::subject)
                .filter(name -> !offered.contains(name) && !offered.contains(name.replaceFirst("\\.[A-Z].*", "")))
                .collect(Collectors.toSet());
        surface.removeIf(line -> internal.contains(subject(line))
                || internal.stream().anyMatch(name -> line.endsWith(" is a " + name.replaceFirst(".*\\.", ""))));
        Files.write(Path.of(arguments[2]), surface);
    }

    /** The class or the package that a line is about. */
    private static String subject(String line) {
        return line.substring(0, line.indexOf(' '));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0.0", "1.1.0"})
    void allThatWasReleasedIsStillThere(String release) throws IOException {
        List<String> released =
                Files.readAllLines(Posy.ROOT.resolve("distribution/src/test/resources/api-" + release + ".txt"));
        Set<String> now = surface(Posy.HOME);

        assertThat(released).hasSizeGreaterThan(500);
        // A class that is no longer final breaks no program.
        assertThat(released.stream()
                        .filter(line -> !now.contains(line) && !now.contains(line.replaceFirst(" final$", ""))))
                .as("what a program written against %s would miss", release)
                .isEmpty();
    }

    @Test
    void theReleasedPackageGetsNoNewTypes() throws IOException {
        Predicate<String> isType =
                Pattern.compile("dev\\.posy\\.api\\.[A-Z]\\S* is public.*").asMatchPredicate();
        assertThat(surface(Posy.HOME).stream().filter(isType))
                .hasSameSizeAs(
                        Files.readAllLines(Posy.ROOT.resolve("distribution/src/test/resources/api-1.0.0.txt")).stream()
                                .filter(isType)
                                .toList());
    }

    /** Every exported package and every public class of every bundle. */
    private static Set<String> surface(Path home) throws IOException {
        List<File> jars = Stream.of("lib", "bundles", "cluster")
                .flatMap(folder -> Stream.of(home.resolve(folder).toFile().listFiles()))
                .filter(file -> file.getName().endsWith(".jar"))
                .toList();
        List<URL> path = new ArrayList<>();
        for (File jar : jars) {
            path.add(jar.toURI().toURL());
        }
        Set<String> lines = new TreeSet<>();
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (File jar : jars.stream()
                    .filter(file -> file.getName().startsWith("posy-"))
                    .toList()) {
                try (JarFile classes = new JarFile(jar)) {
                    exports(classes).forEach(lines::add);
                    classes.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches("dev/posy/[^-]*\\.class"))
                            .map(name -> load(name, loader))
                            .filter(ReleasedApiIT::isOffered)
                            .forEach(type -> describe(type)
                                    .forEach(line -> lines.add(type.getName() + " "
                                            + line.replaceAll("(java|dev\\.posy)(\\.[a-z]+)*\\.", ""))));
                }
            }
        }
        return lines;
    }

    /** A plugin imports a package up to its next major version. */
    private static Stream<String> exports(JarFile bundle) throws IOException {
        return Stream.ofNullable(bundle.getManifest().getMainAttributes().getValue("Export-Package"))
                .flatMap(header -> EXPORT.matcher(header).results())
                .map(export -> export.group(1) + " is exported at the major version " + export.group(2));
    }

    private static Class<?> load(String file, ClassLoader loader) {
        try {
            return Class.forName(file.replace(".class", "").replace('/', '.'), false, loader);
        } catch (ClassNotFoundException missing) {
            throw new AssertionError(missing);
        }
    }

    private static boolean isOffered(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        Stream.Builder<String> lines = Stream.builder();
        lines.add("is " + Modifier.toString(type.getModifiers()) + (type.isSealed() ? " sealed" : ""));
        supertypes(type)
                .filter(ReleasedApiIT::isOffered)
                .filter(parent -> parent != Object.class)
                .forEach(parent -> lines.add("is a " + parent.getName()));
        if (type.isEnum()) {
            lines.add("has only the constants "
                    + Stream.of(type.getFields())
                            .filter(Field::isEnumConstant)
                            .map(Field::getName)
                            .toList());
        } else if (type.isRecord()) {
            lines.add("has only the components "
                    + Stream.of(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
        } else if (type.isSealed()) {
            lines.add("has only the kinds "
                    + Stream.of(type.getPermittedSubclasses())
                            .filter(ReleasedApiIT::isOffered)
                            .map(Class::getName)
                            .sorted()
                            .toList());
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            lines.add("asks only for "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()) && isOurs(method))
                            .map(method -> method.getName() + parameters(method))
                            .sorted()
                            .toList());
        }
        Stream.of(type.getFields())
                .forEach(field -> lines.add(Modifier.toString(field.getModifiers()) + " "
                        + field.getGenericType().getTypeName() + " " + field.getName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            lines.add("new" + parameters(constructor));
        }
        for (Method method : type.getMethods()) {
            if (isOurs(method)) {
                lines.add(Modifier.toString(method.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) + " "
                        + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method));
            }
        }
        return lines.build().map(String::strip);
    }

    private static boolean isOurs(Member member) {
        return member.getDeclaringClass().getName().startsWith("dev.posy.");
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static String parameters(Executable code) {
        return Stream.of(code.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .collect(Collectors.joining(", ", "(", code.isVarArgs() ? "...)" : ")"))
                + (code.getExceptionTypes().length == 0
                        ? ""
                        : " throws "
                                + Stream.of(code.getExceptionTypes())
                                        .map(Class::getName)
                                        .toList());
    }
}
