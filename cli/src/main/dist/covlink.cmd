@echo off
rem Runs covlink. It needs Java 17 or later, and nothing else.
setlocal
set "COVLINK_JAVA=java"
if defined JAVA_HOME set "COVLINK_JAVA=%JAVA_HOME%\bin\java"

rem The throughput collector runs the estimators fastest. Java refuses two choices of collector.
set "COVLINK_FLAGS=-XX:+UseParallelGC"
set JAVA_ 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COVLINK_FLAGS="
rem Rows that all start alike within a 32-byte vector make the kernels up to a quarter faster.
set "COVLINK_FLAGS=%COVLINK_FLAGS% -XX:ObjectAlignmentInBytes=32"
rem With AVX-512, the JIT's own limit of 60 leaves the largest kernel unvectorised.
set "COVLINK_FLAGS=%COVLINK_FLAGS% -XX:LoopUnrollLimit=120"
rem Java 24 and later warn where a library uses sun.misc.Unsafe or native code. Java 17 takes both flags.
set "COVLINK_FLAGS=%COVLINK_FLAGS% -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED"

rem covlink prints UTF-8. The console gets its own code page back afterwards.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "COVLINK_PAGE=%%p"
chcp 65001 <nul >nul
"%COVLINK_JAVA%" %COVLINK_FLAGS% %JAVA_OPTS% -jar "%~dp0covlink.jar" %*
set "COVLINK_EXIT=%ERRORLEVEL%"
if defined COVLINK_PAGE chcp %COVLINK_PAGE% <nul >nul
exit /b %COVLINK_EXIT%
