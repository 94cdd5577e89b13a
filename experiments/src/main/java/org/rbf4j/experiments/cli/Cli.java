package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.console.Shutdown;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Finds the command, runs it, and turns what goes wrong into a sentence and an exit status. */
@Command(
        name = "rbf",
        mixinStandardHelpOptions = true,
        versionProvider = Cli.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        description = "Radial basis functions that choose their own shape parameter.",
        footer = "%nRun 'rbf COMMAND --help' for a command's options.")
public final class Cli {
    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    /** Every command by its name, in the order of the help. */
    private static final ImmutableMap<String, Class<? extends Subcommand>> COMMANDS =
            ImmutableMap.<String, Class<? extends Subcommand>>builder()
                    .put("interpolate", InterpolateCommand.class)
                    .put("evaluate", EvaluateCommand.class)
                    .put("surface", SurfaceCommand.class)
                    .put("shape", ShapeCommand.class)
                    .put("poisson", PoissonCommand.class)
                    .put("heat", HeatCommand.class)
                    .put("morph", MorphCommand.class)
                    .put("zoom", ZoomCommand.class)
                    .put("distort", DistortCommand.class)
                    .put("undistort", UndistortCommand.class)
                    .put("warp", WarpCommand.class)
                    .put("dataset", DatasetCommand.class)
                    .put("train", TrainCommand.class)
                    .put("retrain", RetrainCommand.class)
                    .put("reproduce", ReproduceCommand.class)
                    .put("bench", BenchCommand.class)
                    .buildOrThrow();

    private Cli() {}

    /** Reads the version from the jar. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "rbf4j "
                        + Objects.requireNonNullElse(
                                Cli.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    /** Runs a command line, and returns its exit status. */
    public static int run(Console console, String... arguments) {
        Shutdown.watch();
        try {
            return dispatch(console, arguments);
        } catch (CommandLine.ParameterException e) {
            String complaint = CharMatcher.is('.').trimTrailingFrom(requireNonNull(e.getMessage()));
            return fail(
                    console,
                    BAD_INPUT,
                    complaint + ". See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        } catch (IllegalArgumentException e) {
            String more = e instanceof InsufficientMemoryException ? beyondOneMachine(arguments) : "";
            return fail(console, BAD_INPUT, e.getMessage() + more);
        } catch (IOException e) {
            return fail(console, e);
        } catch (UncheckedIOException e) {
            return fail(console, requireNonNull(e.getCause()));
        } catch (OutOfMemoryError e) {
            return fail(
                    console,
                    FAILED,
                    "The heap is full. Raise it, as in RBF_JAVA_OPTIONS=-Xmx8g, or use less data."
                            + beyondOneMachine(arguments));
        } catch (ServiceConfigurationError e) {
            return fail(
                    console, BAD_INPUT, "A kernel or selector on RBF_CLASSPATH cannot be loaded: " + e.getMessage());
        } catch (RuntimeException | LinkageError | InternalError e) {
            return fail(
                    console,
                    FAILED,
                    e instanceof IllegalStateException
                            ? String.valueOf(e.getMessage())
                            : "Something unforeseen went wrong: " + e);
        } finally {
            console.finish();
        }
    }

    private static int dispatch(Console console, String[] arguments) throws IOException {
        CommandLine root = new CommandLine(new Cli());
        // Reflecting on a command takes milliseconds, so only the one named is prepared.
        boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
        for (String name : named ? List.of(arguments[0]) : COMMANDS.keySet()) {
            root.addSubcommand(name, COMMANDS.get(name));
        }
        root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26);
        root.setOut(new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), true));
        checkArgument(
                arguments.length > 0, "Name a command: %s. See 'rbf --help'.", String.join(", ", COMMANDS.keySet()));
        CommandLine.ParseResult parsed = root.parseArgs(arguments);
        if (!CommandLine.printHelpIfRequested(parsed)) {
            checkArgument(parsed.hasSubcommand(), "Name a command. See 'rbf --help'.");
            ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
        }
        return DONE;
    }

    private static int fail(Console console, IOException e) {
        if (e instanceof NoSuchFileException missing) {
            return fail(console, BAD_INPUT, "There is no file " + missing.getFile() + ". Check its name and folder.");
        }
        if (e instanceof AccessDeniedException denied) {
            return fail(console, BAD_INPUT, "Access to " + denied.getFile() + " is denied. Check its permissions.");
        }
        return fail(console, FAILED, "Reading or writing failed: " + e.getMessage() + ".");
    }

    private static int fail(Console console, int status, String message) {
        console.report("rbf: " + message.replace('\n', ' '));
        return status;
    }

    private static String beyondOneMachine(String... arguments) {
        return List.of(arguments).contains("interpolate")
                ? " For a survey that outgrows one machine, there is rbf-spark."
                : "";
    }
}
