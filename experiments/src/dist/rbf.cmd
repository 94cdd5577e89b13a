@echo off
rem Runs rbf4j. RBF_CLASSPATH adds kernels of your own, and RBF_JAVA_OPTIONS options for the JVM.
setlocal
set "RBF_JAVA=java"
if defined JAVA_HOME set "RBF_JAVA=%JAVA_HOME%\bin\java"
set "RBF_JARS=%~dp0rbf.jar"
if defined RBF_CLASSPATH set "RBF_JARS=%RBF_JARS%;%RBF_CLASSPATH%"
rem The JVM refuses two collectors, so one that the user has named stands alone.
set "RBF_COLLECTOR=-XX:+UseParallelGC"
set | findstr /r /i "^[A-Z_]*JAVA[A-Z_]*OPTIONS=.*-XX:+Use[A-Za-z0-9]*GC" >nul && set "RBF_COLLECTOR="
"%RBF_JAVA%" %RBF_COLLECTOR% -XX:MaxRAMPercentage=70 --enable-native-access=ALL-UNNAMED "-Drbf.launcher=%~f0" %RBF_JAVA_OPTIONS% -cp "%RBF_JARS%" org.rbf4j.experiments.Main %*
exit /b %ERRORLEVEL%
