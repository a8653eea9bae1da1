/* Rust's standard library imports this one function from a DLL that Wine 8
 * lacks. Only the tests use the stand-in: Windows has the real one. */

#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count)
{
    return RtlGenRandom(bytes, (ULONG)count);
}
