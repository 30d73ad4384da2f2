Option Explicit
Option Private Module

' What happens as a workbook opens: help for the function wizard, and binding its formulas to these functions.

Private Const ADDIN_NAME As String = "xlcfs.xlam"

Private described As Boolean

' MacroOptions fails while no workbook is visible, as when Excel starts, so this is tried until it succeeds.
Public Sub XlcfsRegister()
    Dim wasSaved As Boolean
    If described Then Exit Sub
    wasSaved = ThisWorkbook.Saved
    On Error Resume Next
    XlcfsDescribeAll
    described = Err.Number = 0
    ThisWorkbook.Saved = wasSaved
End Sub

Public Sub XlcfsDescribe(ByVal functionName As String, ByVal purpose As String, ByVal texts As Variant)
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=purpose, Category:="xlcfs", ArgumentDescriptions:=texts
End Sub

' A formula that cannot be bound, as on a protected sheet, is left as it is and calculates to #NAME?.
Public Sub XlcfsRelink(ByVal book As Workbook)
    Dim page As Worksheet, bound As Boolean, wasSaved As Boolean
    On Error GoTo finished
    If book.IsAddin Then Exit Sub
    ' A workbook with its own functions must not tie other workbooks to itself.
    If Not ThisWorkbook.IsAddin And book.Name <> ThisWorkbook.Name Then Exit Sub
    wasSaved = book.Saved
    If ThisWorkbook.IsAddin Then bound = LinkedHere(book)
    For Each page In book.Worksheets
        Rebind page, bound Or book.HasVBProject
    Next page
    If wasSaved Then book.Saved = True
finished:
End Sub

Private Function LinkedHere(ByVal book As Workbook) As Boolean
    Dim links As Variant, link As Variant, tail As String
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        tail = LCase$(Right$("\" & Replace(link, "/", "\"), Len(ADDIN_NAME) + 1))
        If tail = "\" & ADDIN_NAME Then
            LinkedHere = True
            If LCase$(link) <> LCase$(ThisWorkbook.FullName) Then Redirect book, link
        End If
    Next link
End Function

Private Sub Redirect(ByVal book As Workbook, ByVal link As String)
    On Error Resume Next
    book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
End Sub

' A generated file has bare names and no link. Entering a formula again makes Excel look the name up.
Private Sub Rebind(ByVal page As Worksheet, ByVal errorsOnly As Boolean)
    Dim formulas As Range, cell As Range, calculating As Long
    On Error GoTo finished
    If page.UsedRange.Find("CFS_", , xlFormulas, xlPart) Is Nothing Then Exit Sub
    If errorsOnly Then
        Set formulas = page.UsedRange.SpecialCells(xlCellTypeFormulas, xlErrors)
    Else
        Set formulas = page.UsedRange.SpecialCells(xlCellTypeFormulas)
    End If
    calculating = Application.Calculation
    Application.Calculation = xlCalculationManual
    For Each cell In formulas.Cells
        If InStr(1, cell.Formula, "CFS_", vbTextCompare) > 0 Then Reenter cell, errorsOnly
    Next cell
finished:
    If calculating <> 0 Then Application.Calculation = calculating
End Sub

' Late bound, since Excel 2016 has no Formula2. Where there is one, Formula would stop a table from spilling.
Private Sub Reenter(ByVal cell As Object, ByVal errorsOnly As Boolean)
    On Error GoTo finished
    ' In a cell formatted as text, the formula would become text.
    If cell.NumberFormat = "@" Then Exit Sub
    If errorsOnly Then
        If CStr(cell.Value2) <> CStr(CVErr(xlErrName)) Then Exit Sub
    End If
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = Bare(cell.FormulaArray)
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = Bare(cell.Formula2)
    Else
        cell.Formula = Bare(cell.Formula)
    End If
finished:
End Sub

Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = Len(cell.Formula2) > 0
End Function

Private Function Bare(ByVal formulaText As String) As String
    Bare = Replace(formulaText, "_xludf.CFS_", "CFS_", 1, -1, vbTextCompare)
End Function
